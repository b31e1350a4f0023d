/** Still pictures, drawn without a browser. */
@Internal
package org.scanwright.view.raster;

import org.scanwright.Internal;
