package org.scanwright.instrument;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Ouster's models, with beams spread evenly over their nominal field. All fire a column at once. */
record Ouster(String series, int beams, double fieldDeg) implements LidarModel {
    static List<Ouster> all() {
        return IntStream.of(32, 64, 128)
                .boxed()
                .flatMap(beams -> Stream.of(
                        new Ouster("OS0", beams, 90),
                        new Ouster("OS1Gen1", beams, beams == 128 ? 45 : 33.2),
                        new Ouster("OS1Gen2", beams, 45),
                        new Ouster("OS2", beams, 22.5)))
                .sorted(Comparator.comparing(Ouster::series))
                .toList();
    }

    @Override
    public String getName() {
        return series + "-" + beams;
    }

    /** Its lasers are numbered from the top. */
    @Override
    public Calibration calibration() {
        return Calibration.ofElevations(IntStream.range(0, beams)
                .mapToDouble(i -> Math.toRadians(fieldDeg * (0.5 - i / (beams - 1.0))))
                .toArray());
    }

    @Override
    public double delayS(int laser) {
        return 0;
    }

    @Override
    public double lag(int laser) {
        return 0;
    }

    @Override
    public double wavelengthNm() {
        return 865;
    }
}
