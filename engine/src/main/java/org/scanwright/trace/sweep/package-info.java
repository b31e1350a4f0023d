/** Traces a grid of rays from one origin, as a depth buffer on a sphere. */
@Internal
package org.scanwright.trace.sweep;

import org.scanwright.Internal;
