/** The pipeline: plans, detectors, and the loop that carries a plan out. */
@Internal
package org.scanwright.scan.internal;

import org.scanwright.Internal;
