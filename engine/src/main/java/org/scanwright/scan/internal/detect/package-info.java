/** Turns shots into echoes, with plain rays or with pulses, and derives the columns of those. */
@Internal
package org.scanwright.scan.internal.detect;

import org.scanwright.Internal;
