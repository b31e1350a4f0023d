package org.scanwright.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.scanwright.base.Wording;
import org.scanwright.cloud.Provenance;
import org.scanwright.instrument.PlanarScan;

/** Finds the readings that are a real scanner's codes for a miss, although they lie within the range that its log states. */
final class CarmenMisses {
    /** Hokuyo's scanners send an error as a distance of less than 20 mm. */
    private static final double NEAREST_M = 0.02;

    /** Drivers keep ranges in single precision, so a miss may be written just below the maximum. */
    private static final double SINGLE_SLACK = 1e-6;

    /** A SICK LMS 2xx keeps its nine highest counts for errors: of 13 bits in cm, or of 13, 14 or 15 bits in mm. */
    private static final List<Codes> SICK_CODES = List.of(
            new Codes(81.83, 81.91), new Codes(8.18, 8.191), new Codes(16.37, 16.383), new Codes(32.759, 32.77));

    private static final int FEWEST_SUSPECTS = 20;

    /** With room for logs that round to centimetres. */
    private record Codes(double lowM, double highM) {
        boolean hold(double range) {
            return range > lowM - 1e-4 && range < highM + 1e-4;
        }
    }

    private CarmenMisses() {}

    /** For all scans of one scanner. Its mode shows in that no reading lies beyond that mode's codes. */
    static UnaryOperator<PlanarScan> marker(List<PlanarScan> scans, Consumer<String> warnings) {
        double longest = readings(scans).max().orElse(0);
        Codes codes = SICK_CODES.stream()
                .filter(mode -> mode.hold(longest))
                .findFirst()
                .orElse(new Codes(-1, -1));
        if (SICK_CODES.indexOf(codes) > 0) {
            warnings.accept("its longest readings, of " + Wording.number(longest)
                    + " m, were taken for misses: they are the code of a SICK LMS that measures in millimetres");
        } else if (!SICK_CODES.contains(codes)) {
            long all = readings(scans).count();
            long equal = readings(scans).filter(range -> range == longest).count();
            long near = readings(scans).filter(range -> range > 0.99 * longest).count() - equal;
            if (equal >= FEWEST_SUSPECTS && equal > 10 * near && equal < all) {
                warnings.accept(equal + " readings are exactly " + Wording.number(longest)
                        + " m, and none is longer. They were kept as points. If they are misses, give that as the "
                        + "maximum range: in ROBOTLASER lines, or with PARAM robot_front_laser_max");
            }
        }
        return scan -> without(scan, codes);
    }

    private static DoubleStream readings(List<PlanarScan> scans) {
        return scans.stream()
                .flatMapToDouble(scan -> Arrays.stream(scan.getRanges()).filter(range -> isInRange(scan, range)));
    }

    private static boolean isInRange(PlanarScan scan, double range) {
        return range >= NEAREST_M && range < scan.getMaxRange() * (1 - SINGLE_SLACK);
    }

    private static PlanarScan without(PlanarScan scan, Codes codes) {
        double[] ranges = scan.getRanges();
        boolean[] valid = new boolean[ranges.length];
        IntStream.range(0, valid.length)
                .forEach(ray -> valid[ray] = isInRange(scan, ranges[ray]) && !codes.hold(ranges[ray]));
        return new PlanarScan(
                scan.head(), scan.getPose(), scan.getTime(), ranges, valid, scan.getIntensity(), Provenance.NONE);
    }
}
