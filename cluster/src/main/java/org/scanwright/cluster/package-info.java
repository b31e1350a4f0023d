/** Runs a campaign's tasks on Spark. */
@Internal
package org.scanwright.cluster;

import org.scanwright.Internal;
