/** The bounding volume hierarchy, and single rays through it. */
@Internal
package org.scanwright.trace.bvh;

import org.scanwright.Internal;
