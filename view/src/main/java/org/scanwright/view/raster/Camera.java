package org.scanwright.view.raster;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Pose;
import org.scanwright.view.model.Overlay;
import org.scanwright.view.model.PreparedView;
import org.scanwright.view.model.ViewOptions;
import org.scanwright.view.model.Viewpoint;

/**
 * A pinhole camera. It looks along its basis's x, with z up in the picture.
 *
 * @param tanUp half the picture's height at a distance of 1
 * @param focus the distance of the subject's middle, at which the scale bar holds
 */
public record Camera(Pose pose, double tanUp, double focus, boolean isFlat) {
    private static final double TAN_UP = Math.tan(Math.toRadians(17.5));

    /** From this far off, perspective shifts nothing by more than a pixel or so. */
    private static final double TAN_UP_FLAT = 1e-3;

    /** Shares of the picture's half width and half height, from its middle, that the subject may fill. */
    public record Room(double left, double right, double top, double bottom) {}

    static Camera of(PreparedView staging, ViewOptions look, double aspect, Room room) {
        Viewpoint view = Objects.requireNonNullElse(look.view, Viewpoint.OBLIQUE);
        Vector3dc target = look.lookAt != null
                ? look.lookAt
                : Overlay.around(staging.landmarks).getCenter();
        if (look.from != null) {
            Vector3d forward = target.sub(look.from, new Vector3d());
            if (forward.length() == 0) {
                throw new IllegalArgumentException("a camera at " + Wording.vector(target)
                        + " cannot look at the very point where it stands. Give another lookAt");
            }
            return new Camera(new Pose(look.from, Basis.facing(forward)), TAN_UP / look.zoom, forward.length(), false);
        }
        Basis basis = switch (view) {
            case OBLIQUE -> Basis.facing(staging.forward());
            case TOP -> Basis.of(new Vector3d(0, 0, -1), new Vector3d(-1, 0, 0), new Vector3d(0, 1, 0));
            case FRONT -> Basis.facing(new Vector3d(0, 1, 0));
            case SIDE -> Basis.WORLD;
        };
        double tan = view == Viewpoint.OBLIQUE ? TAN_UP : TAN_UP_FLAT;
        List<Vector3dc> local = staging.landmarks.stream()
                .<Vector3dc>map(point -> basis.toLocal(point.sub(target, new Vector3d())))
                .toList();
        Fit across = Fit.of(local, 1, room.left * tan * aspect, room.right * tan * aspect);
        Fit up = Fit.of(local, 2, room.top * tan, room.bottom * tan);
        Bounds box = Overlay.around(local);
        // A subject that is seen end on has no width to keep the camera away.
        double depth = Math.min(
                Math.min(across.depth(), up.depth()),
                box.minX() - 0.02 * box.getSize().length() / tan);
        Vector3d eye = look.lookAt != null
                ? basis.toWorld(depth, 0, 0)
                : basis.toWorld(depth, across.middle(local, depth), up.middle(local, depth));
        return new Camera(new Pose(eye.add(target), basis), tan / look.zoom, -depth, view != Viewpoint.OBLIQUE);
    }

    /**
     * The two planes, of given slopes, that enclose some points along one axis. A camera at (x, s) sees them all if
     * {@code high + highSlope x <= s <= low - lowSlope x}.
     */
    private record Fit(int axis, double high, double low, double highSlope, double lowSlope) {
        static Fit of(List<Vector3dc> points, int axis, double highSlope, double lowSlope) {
            return new Fit(
                    axis,
                    points.stream()
                            .mapToDouble(p -> p.get(axis) - highSlope * p.x())
                            .max()
                            .orElse(0),
                    points.stream()
                            .mapToDouble(p -> p.get(axis) + lowSlope * p.x())
                            .min()
                            .orElse(0),
                    highSlope,
                    lowSlope);
        }

        double depth() {
            return (low - high) / (highSlope + lowSlope);
        }

        /** Where the camera sees equal margins on both sides, found by halving. */
        double middle(List<Vector3dc> points, double depth) {
            double least = high + highSlope * depth;
            double most = low - lowSlope * depth;
            for (int step = 0; step < 12; step++) {
                double tried = (least + most) / 2;
                DoubleSummaryStatistics slopes = points.stream()
                        .mapToDouble(p -> (p.get(axis) - tried) / (p.x() - depth))
                        .summaryStatistics();
                if (highSlope - slopes.getMax() < slopes.getMin() + lowSlope) {
                    least = tried;
                } else {
                    most = tried;
                }
            }
            return (least + most) / 2;
        }
    }
}
