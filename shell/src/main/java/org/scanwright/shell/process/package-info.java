/** This process's streams, messages and folders, and what all commands share. */
@Internal
package org.scanwright.shell.process;

import org.scanwright.Internal;
