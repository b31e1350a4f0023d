/** What a running script stands on. */
@Internal
package org.scanwright.dsl.groovy.internal.runtime;

import org.scanwright.Internal;
