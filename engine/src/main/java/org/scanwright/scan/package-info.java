/** The simulation in which instruments scan, and single rays. */
package org.scanwright.scan;
