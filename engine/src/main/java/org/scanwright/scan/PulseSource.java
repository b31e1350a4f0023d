package org.scanwright.scan;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.joml.Vector3dc;
import org.scanwright.cloud.Columns;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.Waveform;
import org.scanwright.scene.Color;
import org.scanwright.scene.Snapshot;

/** What fired some pulses. It knows each by a number, its shot, and can fire it again. */
public interface PulseSource {
    Snapshot scene();

    /** Those of its points: all of {@link PulseBlock#MEASURED}, and others. */
    List<String> columns();

    /** A column that does not depend on what was hit, such as the time. */
    double describe(String column, long shot);

    /** Gives the waveforms of shots that had returns. It is for one thread. */
    LongFunction<Waveform> replayer();

    /** Of all its points, if they do not take their surfaces'. */
    default Optional<Color> color() {
        return Optional.empty();
    }

    /** A shot that left from here in this direction, as its waveform describes it. */
    default Waveform.Shot shot(long shot, Vector3dc origin, Vector3dc direction) {
        return new Waveform.Shot(
                (long) describe(Columns.PULSE, shot),
                columns().contains(Columns.CHANNEL) ? (int) describe(Columns.CHANNEL, shot) : 0,
                describe(Columns.TIME, shot),
                new Point3d(origin),
                new Point3d(direction));
    }

    /** True if echo widths were asked for. */
    boolean fits();
}
