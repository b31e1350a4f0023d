/** Plots and histograms. */
@Internal
package org.scanwright.view.chart;

import org.scanwright.Internal;
