/** Small tools that every other package uses: checks, wording, threads and safe writing. */
@Internal
package org.scanwright.base;

import org.scanwright.Internal;
