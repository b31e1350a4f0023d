/** The tracers, which find the nearest surface along each ray. */
@Internal
package org.scanwright.trace;

import org.scanwright.Internal;
