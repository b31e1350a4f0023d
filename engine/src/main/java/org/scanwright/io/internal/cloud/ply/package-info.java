/** PLY clouds, and the header and rows that PLY meshes share. */
@Internal
package org.scanwright.io.internal.cloud.ply;

import org.scanwright.Internal;
