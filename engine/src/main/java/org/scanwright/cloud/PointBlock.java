package org.scanwright.cloud;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Some points as named columns, x, y and z among them. Immutable: nobody may write to the arrays it hands out. */
public interface PointBlock {
    int size();

    List<String> columns();

    /** One of {@link #columns()}. A derived column is computed anew by each call. */
    double[] column(String name);

    /** The points at these positions, in that order. */
    PointBlock subset(int[] points);

    /** The name of the object that a point lies on, if that is known. */
    default @Nullable String objectName(int point) {
        return null;
    }

    static double[] pick(double[] values, int[] points) {
        double[] picked = new double[points.length];
        Arrays.setAll(picked, i -> values[points[i]]);
        return picked;
    }
}
