/** Groovy's compiler, extension methods and error messages, and the bridge for Python. */
@Internal
package org.scanwright.dsl.groovy.internal;

import org.scanwright.Internal;
