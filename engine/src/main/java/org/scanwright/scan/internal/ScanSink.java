package org.scanwright.scan.internal;

import java.util.function.Consumer;
import org.scanwright.cloud.internal.PointSink;
import org.scanwright.scan.DrawnRay;

/** Takes what a scan gives, in the order of its stations and shots, on the thread that asked for it. */
public interface ScanSink {
    /** The block is not empty. */
    void accept(ScanBlock points);

    default void draw(DrawnRay ray) {}

    default void end(Station station) {}

    static ScanSink of(PointSink points, Consumer<DrawnRay> rays) {
        return new ScanSink() {
            @Override
            public void accept(ScanBlock block) {
                points.accept(block);
            }

            @Override
            public void draw(DrawnRay ray) {
                rays.accept(ray);
            }
        };
    }
}
