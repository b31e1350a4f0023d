/** OBJ and MTL. */
@Internal
package org.scanwright.io.internal.model.obj;

import org.scanwright.Internal;
