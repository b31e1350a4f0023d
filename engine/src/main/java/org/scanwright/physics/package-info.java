/** The settings and results of range errors, pulses and waveforms. */
package org.scanwright.physics;
