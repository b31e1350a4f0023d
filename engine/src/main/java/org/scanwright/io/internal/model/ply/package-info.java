/** PLY meshes. */
@Internal
package org.scanwright.io.internal.model.ply;

import org.scanwright.Internal;
