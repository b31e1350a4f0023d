/** LAS and LAZ. */
@Internal
package org.scanwright.io.internal.cloud.las;

import org.scanwright.Internal;
