package org.scanwright.geometry;

import org.joml.Vector3d;
import org.scanwright.Cancelled;

/**
 * Splits polygons, concave ones too, into triangles by cutting off one corner at a time.
 *
 * <p>Geometry libraries want valid plane rings and drop corners that add no area. Model files hold warped rings
 * that touch themselves, and every corner must stay, or a crack opens towards the neighbouring face.
 */
final class EarClipper {
    private final double[] xyz;
    private final Vector3d normal = new Vector3d();
    // The ring, flattened so that it runs anticlockwise in (u, v).
    private double[] u = new double[0];
    private double[] v = new double[0];
    private int[] next = new int[0];
    private int[] previous = new int[0];
    private int[] dents = new int[0];
    private int dentCount;

    EarClipper(double[] xyz) {
        this.xyz = xyz;
    }

    /** Writes the 3 (count - 2) corners of the triangles of ring[from] to ring[from + count - 1], as places in ring. */
    void split(int[] ring, int from, int count, int[] triangles, int at) {
        flatten(ring, from, count);
        int written = at;
        int tip = 1;
        for (int left = count; left >= 3; left--) {
            Cancelled.check();
            tip = findEar(tip, left);
            triangles[written++] = from + previous[tip];
            triangles[written++] = from + tip;
            triangles[written++] = from + next[tip];
            next[previous[tip]] = next[tip];
            previous[next[tip]] = previous[tip];
            tip = next[tip];
        }
    }

    private void flatten(int[] ring, int from, int count) {
        if (u.length < count) {
            u = new double[count];
            v = new double[count];
            next = new int[count];
            previous = new int[count];
            dents = new int[count];
        }
        int first = 3 * ring[from];
        normal.zero();
        for (int i = 1; i + 1 < count; i++) {
            int a = 3 * ring[from + i];
            int b = 3 * ring[from + i + 1];
            normal.add(twiceArea(first, a, b, 1, 2), twiceArea(first, a, b, 2, 0), twiceArea(first, a, b, 0, 1));
        }
        int facing = normal.maxComponent();
        int axisU = (facing + 1) % 3;
        int axisV = (facing + 2) % 3;
        double side = normal.get(facing) < 0 ? -1 : 1;
        for (int i = 0; i < count; i++) {
            u[i] = xyz[3 * ring[from + i] + axisU] - xyz[first + axisU];
            v[i] = side * (xyz[3 * ring[from + i] + axisV] - xyz[first + axisV]);
            next[i] = (i + 1) % count;
            previous[i] = (i + count - 1) % count;
        }
        // Only a corner that is not convex can spoil an ear, so a convex ring takes linear time.
        dentCount = 0;
        for (int i = 0; i < count; i++) {
            if (turn(previous[i], i, next[i]) <= 0) {
                dents[dentCount++] = i;
            }
        }
    }

    private double twiceArea(int origin, int a, int b, int axisU, int axisV) {
        return (xyz[a + axisU] - xyz[origin + axisU]) * (xyz[b + axisV] - xyz[origin + axisV])
                - (xyz[a + axisV] - xyz[origin + axisV]) * (xyz[b + axisU] - xyz[origin + axisU]);
    }

    /** A ring that crosses itself or has no area may have no ear; then its flattest corner goes. */
    private int findEar(int start, int left) {
        int flattest = start;
        double leastTurn = Double.POSITIVE_INFINITY;
        int tip = start;
        for (int tried = 0; tried < left; tried++, tip = next[tip]) {
            double turn = turn(previous[tip], tip, next[tip]);
            boolean adds = !same(tip, next[tip]) && !same(previous[tip], next[tip]);
            if (!adds || (turn > 0 && isClear(previous[tip], tip, next[tip]))) {
                return tip;
            }
            if (Math.abs(turn) < leastTurn) {
                leastTurn = Math.abs(turn);
                flattest = tip;
            }
        }
        return flattest;
    }

    private boolean isClear(int a, int b, int c) {
        for (int i = 0; i < dentCount; i++) {
            int dent = dents[i];
            boolean inRing = next[previous[dent]] == dent && previous[next[dent]] == dent;
            if (inRing
                    && !same(dent, a)
                    && !same(dent, b)
                    && !same(dent, c)
                    && turn(a, b, dent) >= 0
                    && turn(b, c, dent) >= 0
                    && turn(c, a, dent) >= 0) {
                return false;
            }
        }
        return true;
    }

    private boolean same(int a, int b) {
        return u[a] == u[b] && v[a] == v[b];
    }

    /** Positive for a left turn at b. */
    private double turn(int a, int b, int c) {
        return (u[b] - u[a]) * (v[c] - v[a]) - (v[b] - v[a]) * (u[c] - u[a]);
    }
}
