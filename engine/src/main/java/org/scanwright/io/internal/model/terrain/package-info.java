/** Terrain from GeoTIFF and from grids of text. */
@Internal
package org.scanwright.io.internal.model.terrain;

import org.scanwright.Internal;
