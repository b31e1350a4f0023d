package org.scanwright.cloud;

import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Point3d;

/** A copy of one point of a cloud. It can look up its other columns: in a script, {@code point.range}. */
public final class CloudPoint extends Point3d {
    private final transient PointCloud cloud;
    private final int index;

    CloudPoint(PointCloud cloud, int index, double x, double y, double z) {
        super(x, y, z);
        this.cloud = cloud;
        this.index = index;
    }

    public double get(String column) {
        return cloud.value(column, index);
    }

    /** The name of the object that was hit, or null for a point that was read from a file. */
    public @Nullable String getObjectName() {
        return cloud.objectName(index);
    }
}
