/** Finds the nearest point or surface to a place. */
@Internal
package org.scanwright.trace.nearest;

import org.scanwright.Internal;
