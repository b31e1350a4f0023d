package org.scanwright.scan.internal;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Words;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.ValueRange;
import org.scanwright.physics.Draw;
import org.scanwright.physics.PulseSetting;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.Waveform;
import org.scanwright.scan.SubRay;
import org.scanwright.scene.Color;
import org.scanwright.scene.internal.Finish;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.trace.Surface;

/** Returns of pulses. Each stores what was measured, its shot and its surface; the other columns follow from those. */
public final class PulseBlock implements ScannedBlock {
    private static final List<String> STORED = List.of(
            Columns.X,
            Columns.Y,
            Columns.Z,
            Columns.RANGE,
            Columns.INTENSITY,
            Columns.RETURN_NUMBER,
            Columns.RETURN_COUNT,
            Columns.ECHO_WIDTH,
            Columns.INCIDENCE,
            Columns.MEASURED_RANGE);

    /** The columns of the points from a station or a leg. */
    public static final List<String> MEASURED = Stream.concat(
                    STORED.stream(),
                    Stream.of(Columns.TIME, Columns.PULSE, Columns.STATION, Columns.OBJECT, Columns.LABEL))
            .toList();

    public static final int BYTES_PER_POINT = (STORED.size() + 2) * Double.BYTES;

    public final PulseSource source;
    public final long[] shots;
    private final long[] surfaces;
    private final double[][] stored;

    private PulseBlock(PulseSource source, long[] shots, long[] surfaces, double[][] stored) {
        this.source = source;
        this.shots = shots;
        this.surfaces = surfaces;
        this.stored = stored;
    }

    /** Collects returns. It may be used again after {@link #build}. */
    public static final class Builder {
        private long[] shots = new long[64];
        private long[] surfaces = new long[shots.length];
        private final double[][] stored = new double[STORED.size()][shots.length];
        private int size;

        /** The point lies along a unit direction from the origin. */
        public void add(long shot, Vector3dc origin, Vector3dc direction, PulseMeter.Return echo, int returnCount) {
            makeRoom();
            for (int axis = 0; axis < 3; axis++) {
                stored[axis][size] = origin.get(axis) + echo.rangeM * direction.get(axis);
            }
            stored[3][size] = echo.trueRangeM;
            stored[4][size] = echo.intensity;
            stored[5][size] = echo.number;
            stored[6][size] = returnCount;
            stored[7][size] = echo.widthNs;
            stored[8][size] = echo.incidenceRad;
            stored[9][size] = echo.rangeM;
            shots[size] = shot;
            surfaces[size++] = echo.surface;
        }

        void copy(PulseBlock from, int point) {
            makeRoom();
            for (int column = 0; column < stored.length; column++) {
                stored[column][size] = from.stored[column][point];
            }
            shots[size] = from.shots[point];
            surfaces[size++] = from.surfaces[point];
        }

        void clear() {
            size = 0;
        }

        private void makeRoom() {
            if (size == shots.length) {
                shots = Arrays.copyOf(shots, 2 * size);
                surfaces = Arrays.copyOf(surfaces, 2 * size);
                Arrays.setAll(stored, column -> Arrays.copyOf(stored[column], 2 * size));
            }
        }

        public PulseBlock build(PulseSource source) {
            int count = size;
            size = 0;
            return new PulseBlock(
                    source,
                    Arrays.copyOf(shots, count),
                    Arrays.copyOf(surfaces, count),
                    Arrays.stream(stored)
                            .map(column -> Arrays.copyOf(column, count))
                            .toArray(double[][]::new));
        }
    }

    /** What a column other than a position can hold, before any pulse is fired. */
    public static ValueRange range(String column, Snapshot scene, PulseSettings settings) {
        return switch (column) {
            case Columns.RETURN_NUMBER, Columns.RETURN_COUNT ->
                ValueRange.wholeUpTo(settings.get(PulseSetting.MAX_RETURNS));
            case Columns.INTENSITY -> ValueRange.real(0, Double.POSITIVE_INFINITY);
            default -> Forecast.range(column, scene);
        };
    }

    @Override
    public int size() {
        return shots.length;
    }

    @Override
    public List<String> columns() {
        return source.columns();
    }

    @Override
    public double[] column(String name) {
        if (STORED.contains(name)) {
            return stored[STORED.indexOf(name)];
        }
        int channel = Columns.COLOR.indexOf(name);
        double[] values = new double[size()];
        Arrays.setAll(
                values,
                switch (name) {
                    case Columns.OBJECT, Columns.LABEL, Columns.ACTOR -> point -> source.number(name, surfaces[point]);
                    case Columns.RED, Columns.GREEN, Columns.BLUE -> point -> (rgb(point) >> (16 - 8 * channel)) & 255;
                    default -> point -> source.describe(name, shots[point]);
                });
        return values;
    }

    @Override
    public Snapshot scene() {
        return source.scene();
    }

    @Override
    public long surface(int point) {
        return surfaces[point];
    }

    @Override
    public IntFunction<Vector3dc> standpoints() {
        LongFunction<Vector3dc> byShot = source.standpoints();
        return point -> byShot.apply(shots[point]);
    }

    @Override
    public Replay replay(int point) {
        List<Draw> draws = new ArrayList<>();
        PulseGun gun = source.newGun(draws::add);
        Builder returns = new Builder();
        gun.measure(shots[point], returns);
        int number = (int) column(Columns.RETURN_NUMBER)[point] - 1;
        PulseBlock again = (PulseBlock) returns.build(source).subset(new int[] {number});
        PulseMeter meter = gun.meter();
        List<SubRay> subRays = meter.subRays();
        return new Replay(
                again,
                meter.start(),
                subRays.get(0).direction(),
                gun.angles(),
                ofReturn(draws, number),
                "haze with a visibility of "
                        + Words.number(meter.pulse().settings().get(PulseSetting.VISIBILITY)) + " m",
                meter.pulse().transmission(again.column(Columns.RANGE)[0]),
                subRays,
                source.waveform(shots[point], gun));
    }

    /** A name comes once for each return, or once for the whole pulse. Only free paths come in any number. */
    private static List<Draw> ofReturn(List<Draw> draws, int number) {
        return draws.stream()
                .collect(Collectors.groupingBy(Draw::name, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(named -> named.get(0).name().equals(PulseMeter.FREE_PATH)
                        ? named.stream().distinct()
                        : Stream.of(named.get(Math.min(number, named.size() - 1))))
                .toList();
    }

    private Placed object(int point) {
        return source.scene().get(Surface.object(surfaces[point]));
    }

    private Finish finish(int point) {
        return object(point).finish(Surface.face(surfaces[point]));
    }

    /** A footprint has no one place on its face, so this is the colour of the face's middle. */
    private int rgb(int point) {
        return source.color()
                .map(Color::rgb)
                .orElseGet(() -> object(point).rgb(Surface.face(surfaces[point]), 1.0 / 3, 1.0 / 3));
    }

    @Override
    public boolean mayHaveGaps() {
        return false;
    }

    @Override
    public @Nullable String text(String column, int point) {
        return ScannedBlock.text(column, object(point), finish(point));
    }

    @Override
    public PointBlock subset(int[] points) {
        Builder subset = new Builder();
        Arrays.stream(points).forEach(point -> subset.copy(this, point));
        return subset.build(source);
    }

    public int packedBytes() {
        return Integer.BYTES + BYTES_PER_POINT * size();
    }

    /** Writes all that it stores, for {@link #unpack} on another machine. */
    public void pack(ByteBuffer into) {
        into.putInt(size());
        Stream.of(shots, surfaces).flatMapToLong(Arrays::stream).forEach(into::putLong);
        Arrays.stream(stored).flatMapToDouble(Arrays::stream).forEach(into::putDouble);
    }

    public static PulseBlock unpack(PulseSource source, ByteBuffer from) {
        int size = from.getInt();
        long[][] numbers = new long[2][size];
        double[][] stored = new double[STORED.size()][size];
        Arrays.stream(numbers).forEach(column -> Arrays.setAll(column, point -> from.getLong()));
        Arrays.stream(stored).forEach(column -> Arrays.setAll(column, point -> from.getDouble()));
        return new PulseBlock(source, numbers[0], numbers[1], stored);
    }

    /** How many of its points kept their peak because the fit failed. */
    public long failedFits() {
        return source.fits()
                ? Arrays.stream(column(Columns.ECHO_WIDTH))
                        .filter(width -> width == 0)
                        .count()
                : 0;
    }

    /** One for each run of points that share a pulse. Each is made when it is reached. */
    public Stream<Waveform> waveforms() {
        LongFunction<Waveform> replay = source.replayer();
        return pulses().mapToObj(replay);
    }

    /** The shot of each run of points that share one. */
    public LongStream pulses() {
        return IntStream.range(0, size())
                .filter(point -> point == 0 || shots[point] != shots[point - 1])
                .mapToLong(point -> shots[point]);
    }
}
