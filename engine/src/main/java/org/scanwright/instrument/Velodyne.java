package org.scanwright.instrument;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.scanwright.Internal;

/** Velodyne's models, with the figures that their packets depend on. */
public enum Velodyne implements LidarModel {
    HDL64E("HDL64E", 64, 0.002, 48, 0),
    HDL32E("HDL32E", 32, 0.002, 46.08, 0x21),
    VLP16("VLP16", 16, 0.002, 55.296, 0x22),
    VLP32C("VLP32C", 32, 0.004, 55.296, 0x28),
    VLS128("VLS128", 128, 0.004, 55.3, 0xa1),
    PUCK_LITE("PuckLITE", 16, 0.002, 55.296, 0x22),
    PUCK_HI_RES("PuckHiRes", 16, 0.002, 55.296, 0x24);

    private final String usualName;
    private final int lasers;
    private final double unitM;
    private final double cycleMicros;
    private final int productByte;

    Velodyne(String usualName, int lasers, double unitM, double cycleMicros, int productByte) {
        this.usualName = usualName;
        this.lasers = lasers;
        this.unitM = unitM;
        this.cycleMicros = cycleMicros;
        this.productByte = productByte;
    }

    @Override
    public String getName() {
        return usualName;
    }

    public int lasers() {
        return lasers;
    }

    /** The step of distances in its packets. */
    public double unitM() {
        return unitM;
    }

    /** The time in which each laser fires once. */
    @Internal
    public double cycleS() {
        return cycleMicros / 1e6;
    }

    /** 0 for a model that sends none. */
    @Internal
    public int productByte() {
        return productByte;
    }

    @Internal
    @Override
    public double delayS(int laser) {
        int slot = laser % 32;
        int pair = slot / 2;
        int four = slot / 4;
        int eight = laser / 8 + 2 * (laser / 64);
        return 1e-6
                * switch (this) {
                    case HDL64E -> 6 * four + new double[] {0, 1.26, 2.46, 3.66}[slot % 4];
                    case HDL32E -> 1.152 * slot;
                    case VLP32C -> 2.304 * pair;
                    case VLS128 -> eight * cycleMicros / 20;
                    default -> 2.304 * laser;
                };
    }

    @Internal
    @Override
    public double lag(int laser) {
        return delayS(laser) / cycleS();
    }

    @Internal
    @Override
    public double wavelengthNm() {
        return 905;
    }

    @Override
    public Calibration calibration() {
        Properties beams = new Properties();
        try (InputStream in = Objects.requireNonNull(Velodyne.class.getResourceAsStream("velodyne-beams.properties"))) {
            beams.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Function<String, double[]> line =
                key -> Arrays.stream(beams.getProperty(usualName + "." + key, "0 ".repeat(lasers))
                                .strip()
                                .split(" +", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
        double[] elevations = line.apply("elevation");
        double[] rotations = line.apply("rotation");
        double[] heights = line.apply("height");
        return new Calibration(
                IntStream.range(0, lasers)
                        .mapToObj(i -> new Calibration.Laser(
                                Math.toRadians(elevations[i]), Math.toRadians(rotations[i]), heights[i], 0, 0, 0, 0))
                        .toList(),
                unitM);
    }

    @Override
    public String toString() {
        return usualName;
    }
}
