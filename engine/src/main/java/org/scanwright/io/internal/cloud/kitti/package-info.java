/** KITTI's scans, with SemanticKITTI's labels. */
@Internal
package org.scanwright.io.internal.cloud.kitti;

import org.scanwright.Internal;
