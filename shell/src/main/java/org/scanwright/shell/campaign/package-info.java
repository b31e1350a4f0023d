/** Runs a script for each row of a table. */
@Internal
package org.scanwright.shell.campaign;

import org.scanwright.Internal;
