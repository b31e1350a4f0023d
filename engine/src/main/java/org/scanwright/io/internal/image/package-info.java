/** Reads textures and masks. */
@Internal
package org.scanwright.io.internal.image;

import org.scanwright.Internal;
