/** The commands that follow the name of the program. */
@Internal
package org.scanwright.shell.cli;

import org.scanwright.Internal;
