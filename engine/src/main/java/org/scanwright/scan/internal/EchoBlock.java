package org.scanwright.scan.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Workers;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.Draw;
import org.scanwright.physics.internal.Weather;
import org.scanwright.scene.internal.Finish;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Firing;
import org.scanwright.trace.Mover;
import org.scanwright.trace.RayBlock;
import org.scanwright.trace.Spin;
import org.scanwright.trace.SpinTracer;
import org.scanwright.trace.Surface;
import org.scanwright.trace.Tracer;

/** Points from one turn of a head. Each stores what its ray found, and the other columns follow from that. */
final class EchoBlock implements ScannedBlock {
    static final int BYTES_PER_POINT = 4 * Double.BYTES + 2 * Float.BYTES + Integer.BYTES + Long.BYTES;
    static final List<String> COLUMNS = List.of(
            Columns.X,
            Columns.Y,
            Columns.Z,
            Columns.INTENSITY,
            Columns.RING,
            Columns.TIME,
            Columns.LABEL,
            Columns.ACTOR,
            Columns.OBJECT,
            Columns.RANGE,
            Columns.MEASURED_RANGE,
            Columns.AZIMUTH,
            Columns.LASER,
            Columns.ROW,
            Columns.COLUMN,
            Columns.RAY,
            Columns.REFLECTANCE,
            Columns.INCIDENCE);

    /** The intensity of a white, matt surface that is near and seen head-on. */
    private static final double BRIGHTEST = 255;

    /** Intensity is half at this range, and falls with its square beyond. A pure 1 / r^2 would not fit in a byte. */
    private static final double HALF_BRIGHT_M = 50;

    private final Source source;
    private final double[][] xyz;
    private final int[] rays;
    private final long[] surfaces;
    private final double[] ranges;
    private final float[] errors;
    private final float[] cosines;

    /** What the points of one turn share. */
    static final class Source {
        final Spin spin;
        private final Station station;
        private final Snapshot scene;
        private final SpinDetector detector;

        // By the movers' shapes.
        private final List<Placed> shapes = new ArrayList<>();
        private final List<Mover> owners = new ArrayList<>();

        Source(Station station, SpinDetector detector) {
            spin = Objects.requireNonNull(station.plan().spin());
            this.station = station;
            scene = station.scene();
            this.detector = detector;
            spin.movers()
                    .forEach(mover -> mover.body().objects().forEach(shape -> {
                        shapes.add(shape);
                        owners.add(mover);
                    }));
        }

        Placed object(long surface) {
            int index = Surface.object(surface);
            return index < scene.size() ? scene.get(index) : shapes.get(index - scene.size());
        }

        @Nullable
        Mover mover(long surface) {
            int index = Surface.object(surface) - scene.size();
            return index < 0 ? null : owners.get(index);
        }

        /** A column that follows from a ray's number. */
        IntToDoubleFunction ofRay(String name) {
            Firing firing = spin.firing();
            int rows = firing.rows();
            IntUnaryOperator column = ray -> ray / rows;
            return switch (name) {
                case Columns.TIME ->
                    ray -> spin.startTime()
                            + (spin.distorts() ? firing.seconds(column.applyAsInt(ray), ray % rows) : 0);
                case Columns.AZIMUTH ->
                    ray -> clockwise(firing.azimuthRad(column.applyAsInt(ray))
                            + firing.beam(ray % rows).shiftRad());
                case Columns.RAY -> ray -> ray;
                case Columns.ROW -> ray -> ray % rows;
                case Columns.COLUMN -> column::applyAsInt;
                case Columns.RING -> ray -> rows - 1 - ray % rows;
                case Columns.LASER -> ray -> detector.lasers().get(ray % rows);
                default -> throw new IllegalArgumentException("a turn has no column '" + name + "'");
            };
        }

        /** The actor, label or object of a surface. */
        int number(String name, long surface) {
            Mover mover = mover(surface);
            return switch (name) {
                case Columns.ACTOR -> mover == null ? 0 : mover.id();
                case Columns.LABEL -> mover == null ? finish(surface).label() : mover.label();
                default -> mover == null ? object(surface).id() : 0;
            };
        }

        Finish finish(long surface) {
            return object(surface).finish(Surface.face(surface));
        }
    }

    EchoBlock(Source source, int size) {
        this.source = source;
        xyz = new double[3][size];
        rays = new int[size];
        surfaces = new long[size];
        ranges = new double[size];
        errors = new float[size];
        cosines = new float[size];
    }

    void set(int point, Vector3dc at, int ray, long surface, double range, double measured, float cosine) {
        xyz[0][point] = at.x();
        xyz[1][point] = at.y();
        xyz[2][point] = at.z();
        rays[point] = ray;
        surfaces[point] = surface;
        ranges[point] = range;
        errors[point] = (float) (measured - range);
        cosines[point] = cosine;
    }

    @Override
    public int size() {
        return rays.length;
    }

    @Override
    public List<String> columns() {
        return COLUMNS;
    }

    @Override
    public double[] column(String name) {
        if (Columns.POSITION.contains(name)) {
            return xyz[Columns.POSITION.indexOf(name)];
        }
        double[] values = new double[size()];
        Arrays.setAll(values, rule(name));
        return values;
    }

    private IntToDoubleFunction rule(String name) {
        return switch (name) {
            case Columns.RANGE -> i -> ranges[i];
            case Columns.MEASURED_RANGE -> i -> ranges[i] + errors[i];
            case Columns.INTENSITY -> this::intensity;
            case Columns.REFLECTANCE -> i -> source.finish(surfaces[i]).reflectance();
            case Columns.INCIDENCE -> i -> StrictMath.acos(Math.min(1, cosines[i]));
            case Columns.ACTOR, Columns.LABEL, Columns.OBJECT -> i -> source.number(name, surfaces[i]);
            default -> {
                IntToDoubleFunction ofRay = source.ofRay(name);
                yield i -> ofRay.applyAsDouble(rays[i]);
            }
        };
    }

    static double clockwise(double azimuthRad) {
        double turns = -azimuthRad / (2 * Math.PI);
        return 2 * Math.PI * Math.max(0, turns - Math.floor(turns + 1e-12));
    }

    private double intensity(int point) {
        double far = ranges[point] / HALF_BRIGHT_M;
        return BRIGHTEST
                * source.finish(surfaces[point]).reflectance()
                * cosines[point]
                * source.detector.weather().transmission(ranges[point])
                / (1 + far * far);
    }

    @Override
    public Snapshot scene() {
        return Mover.joined(source.scene, source.spin.movers(), source.spin.startTime());
    }

    @Override
    public long surface(int point) {
        return surfaces[point];
    }

    @Override
    public IntFunction<Vector3dc> standpoints() {
        return point -> source.station.pose().position();
    }

    /** A turn is traced in sectors, so the ray's neighbours are cast too. Only its own hit is measured. */
    @Override
    public Replay replay(int point) {
        Station station = source.station;
        Firing firing = source.spin.firing();
        int ray = rays[point];
        Tracer tracer = new SpinTracer(source.scene, source.spin, station.plan().reach());
        int first = ray - ray % tracer.blockSize();
        RayBlock sector = new RayBlock(tracer.blockSize());
        sector.select(first, Math.min(tracer.blockSize(), station.plan().grid().rays() - first));
        try (Workers alone = new Workers(1)) {
            Tracer.View view = tracer.from(station.pose(), alone);
            view.trace(sector);
        }
        Arrays.setAll(sector.surface, i -> first + i == ray ? sector.surface[i] : Surface.NONE);
        List<Draw> draws = new ArrayList<>();
        EchoBlock again = (EchoBlock) source.detector.measure(station.watchedBy(draws::add), sector);
        Pose sensor = source.spin.sensor().at(source.ofRay(Columns.TIME).applyAsDouble(ray));
        Vector3d start = firing.point(ray / firing.rows(), ray % firing.rows(), 0, new Vector3d());
        Vector3d along = firing.point(ray / firing.rows(), ray % firing.rows(), 1, new Vector3d())
                .sub(start);
        Weather weather = source.detector.weather();
        return new Replay(
                again,
                sensor.toWorld(start),
                new Point3d(sensor.basis().toWorld(along.x, along.y, along.z)),
                station.angles(ray),
                List.copyOf(draws),
                weather.name(),
                weather.transmission(again.ranges[0]),
                List.of(),
                null);
    }

    @Override
    public boolean mayHaveGaps() {
        return false;
    }

    @Override
    public @Nullable String text(String column, int point) {
        Mover mover = source.mover(surfaces[point]);
        return switch (column) {
            case Columns.OBJECT_NAME ->
                mover == null ? source.object(surfaces[point]).name() : mover.name();
            case Columns.GROUP_NAME -> source.finish(surfaces[point]).part().group();
            case Columns.MATERIAL_NAME ->
                source.finish(surfaces[point]).part().material().name();
            default -> null;
        };
    }

    @Override
    public PointBlock subset(int[] points) {
        EchoBlock subset = new EchoBlock(source, points.length);
        Vector3d at = new Vector3d();
        for (int i = 0; i < points.length; i++) {
            int own = points[i];
            subset.set(
                    i,
                    at.set(xyz[0][own], xyz[1][own], xyz[2][own]),
                    rays[own],
                    surfaces[own],
                    ranges[own],
                    ranges[own] + errors[own],
                    cosines[own]);
        }
        return subset;
    }
}
