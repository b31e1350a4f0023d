package org.scanwright.scan;

import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.joml.Vector3dc;
import org.scanwright.cloud.Columns;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.Waveform;
import org.scanwright.scene.Color;
import org.scanwright.scene.Placed;
import org.scanwright.scene.Snapshot;
import org.scanwright.trace.Surface;

/** What fired some pulses. It knows each by a number, its shot, and can fire it again. */
public interface PulseSource {
    Snapshot scene();

    /** Those of its points: those that {@link PulseBlock} stores, and others. */
    List<String> columns();

    /** A column that does not depend on what was hit, such as the time. */
    double describe(String column, long shot);

    /** The object or the label of a surface; or its actor, if that is among the columns. */
    default int number(String column, long surface) {
        Placed object = scene().get(Surface.object(surface));
        return column.equals(Columns.OBJECT)
                ? object.id()
                : object.finish(Surface.face(surface)).label();
    }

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
