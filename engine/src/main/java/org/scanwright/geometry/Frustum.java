package org.scanwright.geometry;

import org.joml.Vector2d;
import org.joml.Vector3d;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/** An exact cylinder, cone or cut cone, closed at both ends. Its axis is z, from -height / 2 to height / 2. */
public record Frustum(double radius, double topRadius, double height) implements Solid {
    private static final double MISS = Double.POSITIVE_INFINITY;

    public Frustum {
        Checks.length("radius", radius);
        Checks.between("topRadius", topRadius, 0, Checks.LARGEST_COORDINATE);
        Checks.length("height", height);
    }

    public static Frustum cylinder(double radius, double height) {
        return new Frustum(radius, radius, height);
    }

    public static Frustum cone(double radius, double height) {
        return new Frustum(radius, 0, height);
    }

    @Internal
    @Override
    public double reach(double x, double y, double z) {
        double sideways = Math.sqrt(x * x + y * y);
        return Math.max(radius * sideways - z * height / 2, topRadius * sideways + z * height / 2);
    }

    /**
     * Cuts the stretch of the ray between the two end planes with the stretch inside the side surface. No ray can
     * slip out at the rim that way, as it could between separate tests of cap and side.
     */
    @Internal
    @Override
    public double firstHit(double ox, double oy, double oz, double dx, double dy, double dz, double tMin) {
        // Restart the ray beside the top's centre. At an apex the two roots meet, and would lose half their digits.
        double shift = -(ox * dx + oy * dy + (oz - height / 2) * dz) / (dx * dx + dy * dy + dz * dz);
        double x = ox + shift * dx;
        double y = oy + shift * dy;
        double aboveTop = oz - height / 2 + shift * dz;

        double enter = -MISS;
        double leave = MISS;
        if (dz != 0) {
            enter = (dz > 0 ? -height - aboveTop : -aboveTop) / dz;
            leave = (dz > 0 ? -aboveTop : -height - aboveTop) / dz;
        } else if (aboveTop > 0 || aboveTop < -height) {
            return MISS;
        }

        // Inside the side surface where a t^2 + 2 b t + c <= 0.
        double widening = slope() * dz;
        double radiusHere = topRadius + slope() * aboveTop;
        double a = dx * dx + dy * dy - widening * widening;
        double b = x * dx + y * dy - radiusHere * widening;
        double c = x * x + y * y - radiusHere * radiusHere;
        double discriminant = b * b - a * c;
        if (a > 0 ? discriminant < 0 : a == 0 && b == 0 && c > 0) {
            return MISS;
        }
        if (a != 0 || b != 0) {
            double q = -(b + Math.copySign(Math.sqrt(Math.max(0, discriminant)), b));
            double root = q / (a == 0 ? -0.0 : a);
            double otherRoot = q == 0 ? 0 : c / q;
            double first = Math.min(root, otherRoot);
            double second = Math.max(root, otherRoot);
            if (a > 0) {
                enter = Math.max(enter, first);
                leave = Math.min(leave, second);
            } else if (widening > 0) {
                // A ray steeper than the side stays in the half of the double cone that it is heading for.
                enter = Math.max(enter, second);
            } else {
                leave = Math.min(leave, first);
            }
        }
        return firstEnd(enter + shift, leave + shift, tMin);
    }

    private static double firstEnd(double enter, double leave, double tMin) {
        // A ray that only touches the rim enters as it leaves, give or take rounding.
        if (enter > leave + 0x1p-48 * Math.abs(leave) || !Double.isFinite(enter + leave)) {
            return MISS;
        }
        if (enter >= tMin) {
            return enter;
        }
        return leave >= tMin ? leave : MISS;
    }

    private double slope() {
        return (topRadius - radius) / height;
    }

    @Internal
    @Override
    public void toNormal(Vector3d point) {
        double fromAxis = Math.sqrt(point.x * point.x + point.y * point.y);
        double radiusHere = topRadius + slope() * (point.z - height / 2);
        double fromSide = Math.abs(fromAxis - radiusHere) / Math.sqrt(1 + slope() * slope());
        double fromCap = Math.abs(Math.abs(point.z) - height / 2);
        if (fromCap <= fromSide || fromAxis == 0) {
            point.set(0, 0, Math.copySign(1, point.z));
        } else {
            point.set(point.x / fromAxis, point.y / fromAxis, -slope());
        }
    }

    @Override
    public double area(Transform transform) {
        double side = (radius + topRadius) * Math.hypot(radius - topRadius, height);
        return Math.PI * (radius * radius + topRadius * topRadius + side) * transform.areaFactor();
    }

    /** Works in the half plane through the axis and the point, where the surface is three straight lines. */
    @Internal
    @Override
    public double toNearest(Vector3d point) {
        double out = Math.sqrt(point.x * point.x + point.y * point.y);
        double up = point.z + height / 2;
        double taper = topRadius - radius;
        double along =
                Math.max(0, Math.min(1, ((out - radius) * taper + up * height) / (taper * taper + height * height)));
        double nearOut = radius + along * taper;
        double nearUp = along * height;
        double least = Vector2d.distance(out, up, nearOut, nearUp);
        for (int cap = 0; cap < 2; cap++) {
            double onCap = Math.min(out, cap == 0 ? radius : topRadius);
            double distance = Vector2d.distance(out, up, onCap, cap * height);
            if (distance < least) {
                least = distance;
                nearOut = onCap;
                nearUp = cap * height;
            }
        }
        point.set(
                out == 0 ? nearOut : point.x * nearOut / out,
                out == 0 ? 0 : point.y * nearOut / out,
                nearUp - height / 2);
        return up > 0 && up < height && out < radius + slope() * up ? -least : least;
    }

    @Internal
    @Override
    public Vector3d pointAt(double u, double v, Vector3d into) {
        double bottom = radius * radius;
        double top = topRadius * topRadius;
        double side = (radius + topRadius) * Math.sqrt((radius - topRadius) * (radius - topRadius) + height * height);
        double passed = u * (bottom + side + top);
        double out;
        double up;
        if (passed < bottom || passed > bottom + side) {
            out = Math.sqrt(passed < bottom ? passed : bottom + side + top - passed);
            up = passed < bottom ? 0 : 1;
        } else {
            // On the side, the square of the radius changes evenly with the area.
            double share = (passed - bottom) / side;
            out = Math.sqrt(Math.max(0, bottom + share * (top - bottom)));
            up = share * (radius + topRadius) / (radius + out);
        }
        return into.set(
                out * StrictMath.cos(2 * Math.PI * v), out * StrictMath.sin(2 * Math.PI * v), (up - 0.5) * height);
    }

    @Override
    public String toString() {
        return (radius == topRadius ? "cylinder" : "cone") + " of radius " + Wording.number(radius) + " and height "
                + Wording.number(height);
    }
}
