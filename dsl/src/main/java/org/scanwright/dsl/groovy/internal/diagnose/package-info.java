/** Turns faults into messages that teach. */
@Internal
package org.scanwright.dsl.groovy.internal.diagnose;

import org.scanwright.Internal;
