/** The Java side of the package scanwright for CPython. */
@Internal
package org.scanwright.shell.cpython;

import org.scanwright.Internal;
