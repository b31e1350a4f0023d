/** LAZ's packing of points. */
@Internal
package org.scanwright.io.laz;

import org.scanwright.Internal;
