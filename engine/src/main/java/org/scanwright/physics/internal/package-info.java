/** The random draws, and the models of noise, weather and received power. */
@Internal
package org.scanwright.physics.internal;

import org.scanwright.Internal;
