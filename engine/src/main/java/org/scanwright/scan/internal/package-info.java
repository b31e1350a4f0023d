/** The pipeline: plans, the loop that carries one out, and the block of points that it gives. */
@Internal
package org.scanwright.scan.internal;

import org.scanwright.Internal;
