/** Compares clouds with the truth, fits shapes, makes maps and plans stations. */
package org.scanwright.analysis;
