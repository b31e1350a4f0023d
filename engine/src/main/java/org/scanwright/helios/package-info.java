/** Reads the survey files of HELIOS++. */
package org.scanwright.helios;
