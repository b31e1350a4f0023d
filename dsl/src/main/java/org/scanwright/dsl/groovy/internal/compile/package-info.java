/** Compiles and caches scripts. */
@Internal
package org.scanwright.dsl.groovy.internal.compile;

import org.scanwright.Internal;
