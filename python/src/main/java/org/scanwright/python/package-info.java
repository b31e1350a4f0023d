/** The vocabulary in Python, on GraalPy. */
@Internal
package org.scanwright.python;

import org.scanwright.Internal;
