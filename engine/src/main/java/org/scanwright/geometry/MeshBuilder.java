package org.scanwright.geometry;

import java.util.Arrays;
import org.scanwright.base.Cancelled;

/** Collects vertices and polygons, in any order, into a {@link Mesh}. */
public final class MeshBuilder {
    private double[] xyz = new double[48];
    private int vertices;
    // Layout: each polygon is its number of corners followed by the corners.
    private int[] polygons = new int[64];
    private int polygonInts;
    private int triangles;

    /** Returns the new vertex's number, counted from 0. */
    public int vertex(double x, double y, double z) {
        if (3 * vertices == xyz.length) {
            xyz = Arrays.copyOf(xyz, 2 * xyz.length);
        }
        xyz[3 * vertices] = x;
        xyz[3 * vertices + 1] = y;
        xyz[3 * vertices + 2] = z;
        return vertices++;
    }

    public void triangle(int a, int b, int c) {
        reserve(3);
        polygons[polygonInts++] = a;
        polygons[polygonInts++] = b;
        polygons[polygonInts++] = c;
    }

    /** Adds the polygon of the first {@code count} corners. It may be concave, and becomes count - 2 triangles. */
    public void polygon(int[] corners, int count) {
        if (count < 3) {
            throw new IllegalArgumentException("a face needs at least 3 corners, got " + count);
        }
        reserve(count);
        System.arraycopy(corners, 0, polygons, polygonInts, count);
        polygonInts += count;
    }

    private void reserve(int corners) {
        if (polygonInts + corners + 1 > polygons.length) {
            polygons = Arrays.copyOf(polygons, 2 * polygons.length + corners);
        }
        polygons[polygonInts++] = corners;
        triangles += corners - 2;
    }

    public int vertexCount() {
        return vertices;
    }

    public int triangleCount() {
        return triangles;
    }

    public Mesh build() {
        int[] corners = new int[3 * triangles];
        EarClipper clipper = new EarClipper(xyz);
        int written = 0;
        for (int at = 0; at < polygonInts; at += polygons[at] + 1) {
            Cancelled.check();
            int count = polygons[at];
            for (int i = at + 1; i <= at + count; i++) {
                if (polygons[i] < 0 || polygons[i] >= vertices) {
                    throw new IllegalArgumentException(
                            "a face names vertex " + polygons[i] + ", but they run from 0 to " + (vertices - 1));
                }
            }
            if (count == 3) {
                System.arraycopy(polygons, at + 1, corners, written, 3);
            } else {
                clipper.split(polygons, at + 1, count, corners, written);
            }
            written += 3 * (count - 2);
        }
        return new Mesh(Arrays.copyOf(xyz, 3 * vertices), corners);
    }
}
