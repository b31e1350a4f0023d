package org.scanwright.helios;

import java.nio.file.Path;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;
import org.scanwright.io.internal.text.NumberRows;

/** Reads a ladlut: rows of a unit direction in the plane of x and z, and G, the share of leaf area that faces it. */
final class LeafAngleTable {
    private LeafAngleTable() {}

    /** The share of a density that stops a ray, by the ray's angle from z. HELIOS++ takes G / 2 pi for it. */
    static DoubleUnaryOperator read(Path file) {
        TreeMap<Double, Double> byAngle = new TreeMap<>();
        NumberRows.read(file, "", (rows, header) -> {}, row -> {
            double z = row.finite(2, "z");
            double share = row.finite(3, "G");
            if (Math.abs(z) > 1 || share < 0) {
                throw row.fault("z must be from -1 to 1, and G must not be negative, got " + Wording.number(z) + " and "
                        + Wording.number(share));
            }
            double angle = StrictMath.acos(z);
            byAngle.putIfAbsent(row.finite(0, "x") < 0 ? 2 * Math.PI - angle : angle, share / (2 * Math.PI));
        });
        if (byAngle.size() < 2) {
            throw new FileFault(file, "a leaf angle table needs rows of x, y, z and G for two directions or more");
        }
        PolynomialSplineFunction share = new LinearInterpolator()
                .interpolate(
                        byAngle.keySet().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        byAngle.values().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray());
        double first = byAngle.firstKey();
        double last = byAngle.lastKey();
        return angle -> Math.max(0, share.value(Math.max(first, Math.min(last, angle))));
    }
}
