/** What help and completion know of the words. */
@Internal
package org.scanwright.dsl.internal.help;

import org.scanwright.Internal;
