/** The one reader of headers and units, and the tables that are no clouds. */
@Internal
package org.scanwright.io.internal.table;

import org.scanwright.Internal;
