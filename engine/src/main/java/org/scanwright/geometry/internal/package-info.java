/** What a mesh stores for each face. */
@Internal
package org.scanwright.geometry.internal;

import org.scanwright.Internal;
