/** Pictures made of characters. */
@Internal
package org.scanwright.view.terminal;

import org.scanwright.Internal;
