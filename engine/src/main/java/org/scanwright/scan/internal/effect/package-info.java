/** What happens to echoes between the detector and the points: noise, loss, and the effects of users. */
@Internal
package org.scanwright.scan.internal.effect;

import org.scanwright.Internal;
