package org.scanwright.scan.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Settings;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.geometry.Transform;
import org.scanwright.physics.Draw;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Firing;
import org.scanwright.trace.Mover;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Spin;

/**
 * Fires a pulse along each ray of a {@link Spin}, and gives a point for each of its returns.
 *
 * @param plain what the instrument would do with plain rays
 */
public record SpinPulses(SpinDetector plain, Pulse pulse) implements Detector {
    private static final List<String> COLUMNS = Stream.concat(PulseBlock.MEASURED.stream(), EchoBlock.COLUMNS.stream())
            .filter(column -> !column.equals(Columns.STATION) && !column.equals(Columns.REFLECTANCE))
            .distinct()
            .toList();

    /** Placing the actors rebuilds the scene's upper tree, so they move in steps of this time. */
    private static final double ACTOR_STEP_S = 1e-3;
    /** Lasers of one column that fire within this time share a pose. */
    private static final double DELAY_STEP_S = 1e-4;

    @Override
    public List<String> columns() {
        return COLUMNS;
    }

    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public void describe(Settings settings) {
        plain.describe(settings);
        pulse.settings().describe(settings);
    }

    @Override
    public int bytesPerPoint() {
        return PulseBlock.BYTES_PER_POINT;
    }

    @Override
    public Optional<PulseSettings> pulseSettings() {
        return Optional.of(pulse.settings());
    }

    @Override
    public PointBlock measure(Station station, RayBlock rays) {
        Source source = new Source(station);
        Gun gun = new Gun(source);
        PulseBlock.Builder points = new PulseBlock.Builder();
        for (int ray = rays.first(); ray < rays.first() + rays.count(); ray++) {
            gun.measure(ray, points);
        }
        return points.build(source);
    }

    @Override
    public List<PointBlock> byRows(Station station, List<PointBlock> blocks) {
        return plain.byRows(station, blocks);
    }

    /** Fires the rays of one turn. Use one per thread. */
    private final class Gun implements PulseGun {
        /** The last ray, in the frame of the points. */
        private final Vector3d start = new Vector3d();

        private final Vector3d along = new Vector3d();

        private final Source source;
        private final Spin spin;
        private final Transform toFrame = plain.mount().transform();
        private final Vector3d origin = new Vector3d();
        private final Vector3d left = new Vector3d();
        private final Vector3d up = new Vector3d();
        private final Matrix3d beam = new Matrix3d();
        private PulseMeter meter;
        private double actorSeconds;
        private Transform toWorld = Transform.IDENTITY;
        private double poseSeconds = Double.NaN;

        private final PulseMeter.Return echo = new PulseMeter.Return();
        private int ray;

        Gun(Source source) {
            this.source = source;
            spin = source.turn.spin;
            meter = meterIn(source.scene);
        }

        private PulseMeter meterIn(Snapshot scene) {
            double maxRange = Math.min(
                    source.station.plan().reach().maxM(), pulse.settings().get(PulseSetting.MAX_RANGE));
            return new PulseMeter(scene, pulse, plain.error(), source.station.newDraws(), maxRange);
        }

        @Override
        public boolean measure(long shot, PulseBlock.Builder points) {
            ray = (int) shot;
            int returns = fire();
            for (int number = 0; number < returns; number++) {
                meter.read(number, echo);
                points.add(ray, start, along, echo, returns);
            }
            return true;
        }

        @Override
        public PulseMeter meter() {
            return meter;
        }

        @Override
        public Vector3dc origin() {
            return start;
        }

        @Override
        public Vector3dc direction() {
            return along;
        }

        @Override
        public Map<String, Double> angles() {
            return source.station.angles(ray);
        }

        private int fire() {
            Firing firing = spin.firing();
            int column = ray / firing.rows();
            int row = ray % firing.rows();
            moveTo(
                    spin.distorts()
                            ? column * firing.columnSeconds()
                                    + DELAY_STEP_S * Math.rint(firing.beam(row).delayS() / DELAY_STEP_S)
                            : 0);
            firing.point(column, row, 0, start);
            firing.point(column, row, 1, along).sub(start);
            toWorld.apply(start.x, start.y, start.z, origin);
            // Straight up or down, any level direction is the left.
            boolean upright = along.x == 0 && along.y == 0;
            left.set(-along.y, upright ? 1 : along.x, 0).normalize();
            beam.set(along, left, along.cross(left, up));
            for (int axis = 0; axis < 3; axis++) {
                beam.setColumn(axis, toWorld.turn(beam.getColumn(axis, up)));
            }
            toFrame.apply(start.x, start.y, start.z, start);
            toFrame.turn(along);
            return meter.fire(origin, beam, ray);
        }

        private void moveTo(double seconds) {
            if (seconds != poseSeconds) {
                poseSeconds = seconds;
                toWorld = spin.sensor().at(spin.startTime() + seconds).transform();
            }
            double stepped = spin.movers().isEmpty() ? 0 : ACTOR_STEP_S * Math.rint(seconds / ACTOR_STEP_S);
            if (stepped != actorSeconds) {
                actorSeconds = stepped;
                meter = meterIn(Mover.joined(source.station.scene(), spin.movers(), spin.startTime() + stepped));
            }
        }
    }

    /** A shot is a ray of the turn. */
    private final class Source implements PulseSource {
        private final Station station;
        private final EchoBlock.Source turn;
        private final Snapshot scene;

        Source(Station station) {
            this.station = station;
            turn = new EchoBlock.Source(station, plain);
            scene = Mover.joined(station.scene(), turn.spin.movers(), turn.spin.startTime());
        }

        @Override
        public Snapshot scene() {
            return scene;
        }

        @Override
        public List<String> columns() {
            return COLUMNS;
        }

        @Override
        public double describe(String column, long shot) {
            return column.equals(Columns.PULSE)
                    ? (double) (shot + 1)
                    : turn.ofRay(column).applyAsDouble((int) shot);
        }

        @Override
        public int number(String column, long surface) {
            return turn.number(column, surface);
        }

        @Override
        public PulseGun newGun(@Nullable Consumer<Draw> witness) {
            return new Gun(new Source(station.watchedBy(witness)));
        }

        @Override
        public LongFunction<Vector3dc> standpoints() {
            return shot -> station.pose().position();
        }

        @Override
        public boolean fits() {
            return pulse.settings().fit() != PulseSettings.Fit.NONE;
        }
    }
}
