/** The tracers' inner loops as vector code, and their scalar twins. */
@Internal
package org.scanwright.trace.simd;

import org.scanwright.Internal;
