package org.scanwright.geometry;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.Internal;

/** A box along the axes, faces included. The empty box has its minimum above its maximum. */
public record Bounds(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {
    private static final double FAR = Double.POSITIVE_INFINITY;
    public static final Bounds EMPTY = new Bounds(FAR, FAR, FAR, -FAR, -FAR, -FAR);

    /** The box with these opposite corners, given in either order. */
    public static Bounds between(Vector3dc a, Vector3dc b) {
        Vector3d min = a.min(b, new Vector3d());
        Vector3d max = a.max(b, new Vector3d());
        return new Bounds(min.x, min.y, min.z, max.x, max.y, max.z);
    }

    /** The box round the points {@code from} to {@code to} - 1 of an array laid out x, y, z, x, y, z, ... */
    @Internal
    public static Bounds around(double[] xyz, int from, int to) {
        double minX = FAR;
        double minY = FAR;
        double minZ = FAR;
        double maxX = -FAR;
        double maxY = -FAR;
        double maxZ = -FAR;
        for (int at = 3 * from; at < 3 * to; at += 3) {
            minX = Math.min(minX, xyz[at]);
            minY = Math.min(minY, xyz[at + 1]);
            minZ = Math.min(minZ, xyz[at + 2]);
            maxX = Math.max(maxX, xyz[at]);
            maxY = Math.max(maxY, xyz[at + 1]);
            maxZ = Math.max(maxZ, xyz[at + 2]);
        }
        return new Bounds(minX, minY, minZ, maxX, maxY, maxZ);
    }

    public boolean isEmpty() {
        return minX > maxX;
    }

    public Point3d getMin() {
        return new Point3d(minX, minY, minZ);
    }

    public Point3d getMax() {
        return new Point3d(maxX, maxY, maxZ);
    }

    public Point3d getCenter() {
        return new Point3d((minX + maxX) / 2, (minY + maxY) / 2, (minZ + maxZ) / 2);
    }

    public Point3d getSize() {
        return isEmpty() ? new Point3d() : new Point3d(maxX - minX, maxY - minY, maxZ - minZ);
    }

    public Bounds union(Bounds other) {
        return new Bounds(
                Math.min(minX, other.minX),
                Math.min(minY, other.minY),
                Math.min(minZ, other.minZ),
                Math.max(maxX, other.maxX),
                Math.max(maxY, other.maxY),
                Math.max(maxZ, other.maxZ));
    }

    public boolean contains(double x, double y, double z) {
        return x >= minX && x <= maxX && y >= minY && y <= maxY && z >= minZ && z <= maxZ;
    }

    /** 0 for a point inside. */
    public double distanceTo(double x, double y, double z) {
        double dx = Math.max(0, Math.max(minX - x, x - maxX));
        double dy = Math.max(0, Math.max(minY - y, y - maxY));
        double dz = Math.max(0, Math.max(minZ - z, z - maxZ));
        return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    /** The largest dot product of the vector (x, y, z) with a point of the box. */
    @Internal
    public double reach(double x, double y, double z) {
        return x * (x > 0 ? maxX : minX) + y * (y > 0 ? maxY : minY) + z * (z > 0 ? maxZ : minZ);
    }

    @Override
    public String toString() {
        return isEmpty() ? "empty" : getMin() + " to " + getMax();
    }
}
