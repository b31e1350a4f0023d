/** Runs Groovy and Python. */
@Internal
package org.scanwright.shell.script;

import org.scanwright.Internal;
