package org.scanwright.scan.internal.detect;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Transform;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scan.internal.shots.Layout;
import org.scanwright.scan.internal.shots.Shot;
import org.scanwright.trace.HitReplay;
import org.scanwright.trace.Mover;
import org.scanwright.trace.Surface;

/** Finds the ranges, normals and colours of echoes again, by meeting each ray with the one surface that it is known to hit. */
final class HitSurfaces {
    private final Echoes echoes;
    private final EchoSource source;
    private final HitReplay replay;
    private final Vector3d origin = new Vector3d();
    private final Vector3d direction = new Vector3d();
    private final Vector3d normal = new Vector3d();
    private @Nullable LongFunction<Shot> fired;

    HitSurfaces(Echoes echoes, int room) {
        this.echoes = echoes;
        source = echoes.source;
        replay = new HitReplay(source.reach(), room);
    }

    double[] ranges() {
        return replay.ranges();
    }

    /** In the frame of the points. */
    double[] normals(int axis) {
        return replay.normals(axis);
    }

    double[] colors(int channel) {
        return replay.colors(channel);
    }

    /** This and the next fill an array for the last batch. */
    Consumer<double[]> incidences() {
        replay.normals(0);
        return replay::incidencesRad;
    }

    Consumer<double[]> cosines() {
        replay.normals(0);
        return replay::cosines;
    }

    /** Fills the arrays that have been asked for. */
    void replay(int from, int count) {
        Layout.Grid grid = source.plainGrid();
        if (grid != null) {
            grid.angles().directions(grid.pose().basis(), echoes.shots, from, count, replay.directions());
            replay.replay(source.scene().still, grid.pose().position(), echoes.surfaces, from, count);
            return;
        }
        fired = fired != null ? fired : source.fired();
        double[] ranges = echoes.read(Columns.RANGE);
        for (int i = 0; i < count; i++) {
            replayOne(i, from + i, fired.apply(echoes.shot(from + i)), ranges[from + i]);
        }
    }

    private void replayOne(int slot, int echo, Shot shot, double rangeM) {
        Pulse pulse = source.channelOf(echoes.shot(echo)).pulse();
        if (pulse == null) {
            shot.beam.getColumn(0, direction);
        } else {
            int subRay = (int) Objects.requireNonNull(echoes.get(Stored.SUB_RAY))[echo];
            shot.beam.transform(pulse.subRays().direction(subRay), direction);
        }
        origin.set(shot.origin);
        long surface = echoes.surfaces[echo];
        Mover mover = source.scene().mover(surface);
        Transform carried =
                mover == null ? Transform.IDENTITY : source.scene().poseOf(mover, source.moverSeconds(shot));
        if (mover != null) {
            Transform back = carried.rigidInverse();
            back.apply(origin.x, origin.y, origin.z, origin);
            back.turn(direction);
        }
        replay.replayOne(
                slot, source.scene().object(surface), Surface.face(surface), origin, direction, rangeM, normal);
        replay.setNormal(slot, shot.toPoints(carried.turn(normal)));
        replay.setDirection(slot, shot.toPoints(carried.turn(direction)));
    }
}
