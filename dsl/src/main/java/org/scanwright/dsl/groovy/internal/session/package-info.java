/** A session's entries, and calls from another language. */
@Internal
package org.scanwright.dsl.groovy.internal.session;

import org.scanwright.Internal;
