package org.scanwright.scan.internal.shots;

import org.scanwright.geometry.Pose;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.bvh.BvhTracer;
import org.scanwright.trace.spin.Spin;

/** What a station's rays have in common. It picks their tracer. */
public sealed interface Layout {
    Layout FREE = new Free();

    /** One origin, and directions on a grid. */
    record Grid(AngularGrid angles, Pose pose) implements Layout {}

    /** One turn of a spinning head. */
    record Turn(Spin spin) implements Layout {}

    /** Nothing, and a ray need not even lie near the one before. Nothing moves among them. */
    record Scattered(BvhTracer.Rays rays) implements Layout {}

    /** Nothing, though most rays lie near the one before. */
    record Free() implements Layout {}
}
