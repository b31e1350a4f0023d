/** Turns each word's loosely typed arguments into calls of the engine. */
@Internal
package org.scanwright.dsl.internal;

import org.scanwright.Internal;
