/** Clouds as text: CSV, XYZ and PTS. */
@Internal
package org.scanwright.io.internal.cloud.table;

import org.scanwright.Internal;
