/** The benchmarks. */
@Internal
package org.scanwright.bench;

import org.scanwright.Internal;
