/** What can be said of a scan before it runs or after it has failed: its size, and why it hit nothing. */
@Internal
package org.scanwright.scan.internal.advice;

import org.scanwright.Internal;
