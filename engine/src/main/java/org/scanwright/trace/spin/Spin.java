package org.scanwright.trace.spin;

import java.util.List;
import org.scanwright.geometry.Trajectory;
import org.scanwright.trace.Mover;

/**
 * One turn of a head among movers. Their shapes are numbered on from the scene's, in the order of the movers.
 *
 * @param distorts true if each ray sees all things where they are when it fires; false if at the start
 */
public record Spin(SpinPattern firing, Trajectory sensor, double startTime, boolean distorts, List<Mover> movers) {}
