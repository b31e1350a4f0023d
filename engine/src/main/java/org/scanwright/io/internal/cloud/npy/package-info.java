/** NumPy arrays. */
@Internal
package org.scanwright.io.internal.cloud.npy;

import org.scanwright.Internal;
