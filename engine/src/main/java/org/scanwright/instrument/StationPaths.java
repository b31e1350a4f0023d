package org.scanwright.instrument;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Pose;
import org.scanwright.scan.Stations;

/** The stations of the tutorial's moving scans. Arguments are checked by the caller; directions are unit vectors. */
final class StationPaths {
    private StationPaths() {}

    static Stations segment(Vector3dc start, Vector3dc direction, double stepLength, int steps, Basis basis) {
        return new Stations(steps, i -> new Pose(new Vector3d(start).fma(i * stepLength, direction), basis));
    }

    /** Stations that face the centre, with the normal as their up. */
    static Stations circle(Vector3dc centre, double radius, Vector3dc normal, Vector3dc zero, double angleStep) {
        Basis plane = new Basis(zero, normal.cross(zero, new Vector3d()), normal);
        return new Stations(Opening.aroundCircle(angleStep), i -> {
            double cos = StrictMath.cos(i * angleStep);
            double sin = StrictMath.sin(i * angleStep);
            Vector3d inward = plane.toWorld(-cos, -sin, 0);
            return new Pose(
                    new Vector3d(centre).fma(-radius, inward), new Basis(inward, plane.toWorld(sin, -cos, 0), normal));
        });
    }

    /** Copies of a ring, one above another. */
    static Stations stacked(Stations ring, Vector3dc axis, double spacing, int copies) {
        int perRing = (int) ring.count();
        return new Stations(ring.count() * copies, i -> {
            Pose pose = ring.get(i % perRing);
            int copy = i / perRing;
            return new Pose(new Vector3d(pose.position()).fma(copy * spacing, axis), pose.basis());
        });
    }

    /** Stations that face the centre, from the north pole down, ring by ring. A pole has one. */
    static Stations sphere(Vector3dc centre, double radius, double phiStep, double thetaStep, Basis axes) {
        double levels = Opening.upTo(Math.PI, phiStep);
        boolean southPole = levels > 1 && Math.PI / phiStep - (levels - 1) < Opening.forgiven(levels);
        double perRing = thetaStep > 0 ? Opening.aroundCircle(thetaStep) : 1;
        double rings = levels - (southPole ? 2 : 1);
        double count = rings == 0 ? levels : rings * perRing + levels - rings;
        return new Stations(count, i -> {
            if (i == 0 || (southPole && i == count - 1)) {
                return onSphere(centre, radius, i == 0 ? 0 : Math.PI, 0, axes);
            }
            int level = (i - 1) / (int) perRing + 1;
            return onSphere(centre, radius, level * phiStep, ((i - 1) % (int) perRing) * thetaStep, axes);
        });
    }

    private static Pose onSphere(Vector3dc centre, double radius, double phi, double theta, Basis axes) {
        double sinPhi = StrictMath.sin(phi);
        double cosPhi = StrictMath.cos(phi);
        double sinTheta = StrictMath.sin(theta);
        double cosTheta = StrictMath.cos(theta);
        Vector3d inward = axes.toWorld(-sinPhi * cosTheta, -sinPhi * sinTheta, -cosPhi);
        Vector3d northward = axes.toWorld(-cosPhi * cosTheta, -cosPhi * sinTheta, sinPhi);
        return new Pose(
                new Vector3d(centre).fma(-radius, inward),
                new Basis(inward, northward, axes.toWorld(-sinTheta, cosTheta, 0)));
    }

    /** The tutorial's choice of where a circle starts. */
    static Vector3d defaultZero(Vector3dc normal) {
        Vector3d along = Math.abs(normal.x()) > 1e-4
                ? new Vector3d(normal.y(), -normal.x(), 0)
                : new Vector3d(0, -normal.z(), normal.y());
        return along.normalize();
    }
}
