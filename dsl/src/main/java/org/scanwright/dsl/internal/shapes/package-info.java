/** The words that add objects to a scene. */
@Internal
package org.scanwright.dsl.internal.shapes;

import org.scanwright.Internal;
