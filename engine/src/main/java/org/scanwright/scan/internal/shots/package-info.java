/** When a scan fires, from where, and which way. */
@Internal
package org.scanwright.scan.internal.shots;

import org.scanwright.Internal;
