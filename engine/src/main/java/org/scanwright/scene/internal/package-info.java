/** A scene as the tracers see it: frozen, and in world coordinates. */
@Internal
package org.scanwright.scene.internal;

import org.scanwright.Internal;
