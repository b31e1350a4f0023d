/** The readers and writers of each format. */
@Internal
package org.scanwright.io.internal;

import org.scanwright.Internal;
