/** Lines, encodings and numbers of text files. */
@Internal
package org.scanwright.io.internal.text;

import org.scanwright.Internal;
