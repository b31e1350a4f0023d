/** The words for instruments, clouds, pictures and the course. */
@Internal
package org.scanwright.dsl.internal.words;

import org.scanwright.Internal;
