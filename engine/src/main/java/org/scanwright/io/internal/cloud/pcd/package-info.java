/** PCL's point clouds. */
@Internal
package org.scanwright.io.internal.cloud.pcd;

import org.scanwright.Internal;
