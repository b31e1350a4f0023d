/** STL. */
@Internal
package org.scanwright.io.internal.model.stl;

import org.scanwright.Internal;
