/** Checks and converts a word's arguments. */
@Internal
package org.scanwright.dsl.internal.args;

import org.scanwright.Internal;
