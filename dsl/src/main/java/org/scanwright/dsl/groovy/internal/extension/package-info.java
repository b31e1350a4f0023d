/** The methods that Groovy adds to the engine's classes. */
@Internal
package org.scanwright.dsl.groovy.internal.extension;

import org.scanwright.Internal;
