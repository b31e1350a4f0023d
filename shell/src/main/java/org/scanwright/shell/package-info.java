/** Where the program starts. */
@Internal
package org.scanwright.shell;

import org.scanwright.Internal;
