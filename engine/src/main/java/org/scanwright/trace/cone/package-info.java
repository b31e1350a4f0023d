/** Casts the sub-rays of a pulse together. */
@Internal
package org.scanwright.trace.cone;

import org.scanwright.Internal;
