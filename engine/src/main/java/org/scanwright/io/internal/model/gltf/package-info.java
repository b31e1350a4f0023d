/** glTF and GLB. */
@Internal
package org.scanwright.io.internal.model.gltf;

import org.scanwright.Internal;
