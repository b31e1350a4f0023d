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
import org.scanwright.geometry.Basis;
import org.scanwright.physics.Draw;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.internal.Draws;
import org.scanwright.physics.internal.Pulse;
import org.scanwright.scan.Coloring;
import org.scanwright.scene.Color;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.AngularGrid;
import org.scanwright.trace.RayBlock;

/**
 * Fires a pulse along each ray of a grid, and gives a point for each of its returns.
 *
 * @param errors what the instrument would do to a plain ray's point
 * @param pulseRate pulses a second, which only sets the points' times
 */
public record PulseDetector(Pulse pulse, RangeFinder errors, double pulseRate) implements Detector {
    private static final List<String> COLUMNS = Stream.of(PulseBlock.MEASURED, List.of(Columns.RAY), Columns.COLOR)
            .flatMap(List::stream)
            .toList();

    @Override
    public List<String> columns() {
        return COLUMNS;
    }

    /** Foliage draws free paths, whatever the settings. */
    @Override
    public boolean isRandom() {
        return true;
    }

    @Override
    public void describe(Settings settings) {
        errors.describe(settings);
        pulse.settings().describe(settings);
        settings.put("pulseRate", pulseRate);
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
        Gun gun = new Gun(station);
        PulseBlock.Builder points = new PulseBlock.Builder();
        for (int ray = rays.first(); ray < rays.first() + rays.count(); ray++) {
            gun.measure(ray, points);
        }
        return points.build(new Source(this, station));
    }

    @Override
    public List<PointBlock> byRows(Station station, List<PointBlock> blocks) {
        int rows = station.plan().grid().rows();
        List<PulseBlock.Builder> byRow =
                Stream.generate(PulseBlock.Builder::new).limit(rows).toList();
        for (PointBlock each : blocks) {
            PulseBlock block = (PulseBlock) each;
            for (int point = 0; point < block.size(); point++) {
                byRow.get((int) (block.shots[point] % rows)).copy(block, point);
            }
        }
        Source source = new Source(this, station);
        return byRow.stream().<PointBlock>map(row -> row.build(source)).toList();
    }

    /** Fires the rays of one station. */
    private final class Gun implements PulseGun {
        private final Station station;
        private final PulseMeter meter;
        private final Matrix3d beam = new Matrix3d();
        private final Vector3d forward = new Vector3d();
        private final Vector3d left = new Vector3d();
        private final Vector3d up = new Vector3d();

        private final PulseMeter.Return echo = new PulseMeter.Return();
        private final Vector3d believed = new Vector3d();
        private final Draws draws;
        private int ray;

        Gun(Station station) {
            draws = station.newDraws();
            this.station = station;
            double maxRange =
                    Math.min(station.plan().reach().maxM(), pulse.settings().get(PulseSetting.MAX_RANGE));
            meter = new PulseMeter(station.scene(), pulse, errors.error(), station.newDraws(), maxRange);
        }

        @Override
        public boolean measure(long shot, PulseBlock.Builder points) {
            ray = (int) shot;
            int returns = fire();
            for (int number = 0; number < returns; number++) {
                meter.read(number, echo);
                echo.rangeM =
                        errors.distance().apply(echo.rangeM, draws, station.rayInScan(ray), Draws.Purpose.DISTANCE);
                points.add(ray, origin(), errors.direction(station, ray, draws, believed), echo, returns);
            }
            return true;
        }

        @Override
        public PulseMeter meter() {
            return meter;
        }

        @Override
        public Vector3dc origin() {
            return station.pose().position();
        }

        @Override
        public Vector3dc direction() {
            return forward;
        }

        @Override
        public Map<String, Double> angles() {
            return station.angles(ray);
        }

        private int fire() {
            AngularGrid grid = station.plan().grid();
            double theta = grid.thetaRad(ray / grid.rows());
            double phi = grid.phiRad(ray % grid.rows());
            Basis basis = station.pose().basis();
            basis.direction(theta, phi, forward);
            basis.direction(theta, phi - Math.PI / 2, up);
            beam.set(forward, up.cross(forward, left), up);
            return meter.fire(station.pose().position(), beam, station.rayInScan(ray));
        }
    }

    /** A shot is a ray of the station's grid. */
    private record Source(PulseDetector detector, Station station) implements PulseSource {
        @Override
        public Snapshot scene() {
            return station.scene();
        }

        @Override
        public List<String> columns() {
            return station.columns();
        }

        @Override
        public double describe(String column, long shot) {
            int rows = station.plan().grid().rows();
            int turn = station.plan().turnOf((int) shot);
            return switch (column) {
                case Columns.STATION -> station.number();
                case Columns.RAY -> turn;
                case Columns.ROW -> (int) shot % rows;
                case Columns.COLUMN -> Math.floorDiv((int) shot, rows);
                case Columns.PULSE -> (double) station.rayInScan(turn) + 1;
                case Columns.TIME -> (double) station.rayInScan(turn) / detector.pulseRate;
                default -> throw new IllegalArgumentException("pulses have no column '" + column + "'");
            };
        }

        @Override
        public Optional<Color> color() {
            return station.plan().recording().coloring() == Coloring.STATION
                    ? Optional.of(station.color())
                    : Optional.empty();
        }

        @Override
        public PulseGun newGun(@Nullable Consumer<Draw> witness) {
            return detector.new Gun(station.watchedBy(witness));
        }

        @Override
        public LongFunction<Vector3dc> standpoints() {
            return shot -> station.pose().position();
        }

        @Override
        public boolean fits() {
            return detector.pulse.settings().fit() != PulseSettings.Fit.NONE;
        }
    }
}
