/** Picks the tracer and the kernels that should finish first. */
@Internal
package org.scanwright.trace.choice;

import org.scanwright.Internal;
