/** How a leg's settings become the motion of a mirror. */
@Internal
package org.scanwright.survey.internal;

import org.scanwright.Internal;
