/** The command line, the REPL and the Jupyter kernel. */
@Internal
package org.scanwright.shell;

import org.scanwright.Internal;
