/** What the tracers share: blocks of rays, and the one test of a ray against a surface. */
@Internal
package org.scanwright.trace;

import org.scanwright.Internal;
