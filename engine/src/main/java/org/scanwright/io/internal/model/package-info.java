/** What the readers of models share. */
@Internal
package org.scanwright.io.internal.model;

import org.scanwright.Internal;
