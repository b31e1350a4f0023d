package org.scanwright.cloud;

import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.cloud.internal.Columns;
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

    /** The cloud that it is a copy from. */
    @Internal
    public PointCloud source() {
        return cloud;
    }

    int index() {
        return index;
    }

    public double get(String column) {
        return cloud.value(column, index);
    }

    public double getRange() {
        return get(Columns.RANGE);
    }

    public double getStation() {
        return get(Columns.STATION);
    }

    public double getRay() {
        return get(Columns.RAY);
    }

    public double getObject() {
        return get(Columns.OBJECT);
    }

    public double getLabel() {
        return get(Columns.LABEL);
    }

    public double getReflectance() {
        return get(Columns.REFLECTANCE);
    }

    public double getNx() {
        return get(Columns.NX);
    }

    public double getNy() {
        return get(Columns.NY);
    }

    public double getNz() {
        return get(Columns.NZ);
    }

    public double getIncidence() {
        return get(Columns.INCIDENCE);
    }

    public double getRow() {
        return get(Columns.ROW);
    }

    public double getColumn() {
        return get(Columns.COLUMN);
    }

    /** The name of the object that was hit, or null if the point's file did not say. */
    public @Nullable String getObjectName() {
        return cloud.objectName(index);
    }

    public @Nullable String getGroupName() {
        return cloud.text(Columns.GROUP_NAME, index);
    }

    public @Nullable String getMaterialName() {
        return cloud.text(Columns.MATERIAL_NAME, index);
    }
}
