/** Points as binary records. */
@Internal
package org.scanwright.io.internal.binary;

import org.scanwright.Internal;
