/** Traces one turn of a spinning head, whose rays have origins and times of their own. */
@Internal
package org.scanwright.trace.spin;

import org.scanwright.Internal;
