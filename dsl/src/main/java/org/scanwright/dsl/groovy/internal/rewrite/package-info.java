/** Changes a script's syntax tree. */
@Internal
package org.scanwright.dsl.groovy.internal.rewrite;

import org.scanwright.Internal;
