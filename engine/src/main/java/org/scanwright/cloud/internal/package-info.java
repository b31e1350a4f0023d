/** The blocks that hold a cloud's columns, and their way into a file. */
@Internal
package org.scanwright.cloud.internal;

import org.scanwright.Internal;
