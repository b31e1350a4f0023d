/** Jupyter's messaging protocol, version 5.3, over ZeroMQ. */
@Internal
package org.scanwright.shell.jupyter;

import org.scanwright.Internal;
