package org.scanwright.scan.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.Draw;
import org.scanwright.physics.Waveform;
import org.scanwright.scene.Color;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;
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

    /** The witness hears of the gun's draws. */
    PulseGun newGun(@Nullable Consumer<Draw> witness);

    /** Where in the scene each shot left. It is for one thread, and may use its vector again. */
    LongFunction<Vector3dc> standpoints();

    /** Gives the waveforms of shots that had returns. It is for one thread. */
    default LongFunction<Waveform> replayer() {
        PulseGun gun = newGun(null);
        PulseBlock.Builder points = new PulseBlock.Builder();
        return shot -> {
            points.clear();
            gun.measure(shot, points);
            return waveform(shot, gun);
        };
    }

    /** Of all its points, if they do not take their surfaces'. */
    default Optional<Color> color() {
        return Optional.empty();
    }

    /** Of the shot that the gun has just fired. */
    default Waveform waveform(long shot, PulseGun gun) {
        return gun.meter()
                .waveform(new Waveform.Shot(
                        (long) describe(Columns.PULSE, shot),
                        columns().contains(Columns.CHANNEL) ? (int) describe(Columns.CHANNEL, shot) : 0,
                        describe(Columns.TIME, shot),
                        new Point3d(gun.origin()),
                        new Point3d(gun.direction())));
    }

    /** True if echo widths were asked for. */
    boolean fits();
}
