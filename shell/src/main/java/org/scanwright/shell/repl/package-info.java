/** The prompt. */
@Internal
package org.scanwright.shell.repl;

import org.scanwright.Internal;
