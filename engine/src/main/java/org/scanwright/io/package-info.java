/** Reads and writes models, calibrations, trajectories and sensors' logs. Clouds save and load themselves. */
package org.scanwright.io;
