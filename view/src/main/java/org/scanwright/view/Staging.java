package org.scanwright.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.cloud.Columns;
import org.scanwright.cloud.PointBlock;
import org.scanwright.cloud.PointCloud;
import org.scanwright.geometry.Bounds;
import org.scanwright.scene.Snapshot;

/** An exhibit made ready for drawing: its sample, its overlay, and what a camera must take in. */
final class Staging {
    private static final int LANDMARKS = 3000;
    private static final int MOST_POINTS_WITH_RIMS = 200;
    private static final double TURN_RAD = Math.toRadians(50);
    private static final double TILT_RAD = Math.toRadians(27);

    final Exhibit exhibit;
    final Sample sample;
    final Overlay overlay;

    /** A picture that holds these holds the subject. Never empty. */
    final List<Vector3dc> landmarks = new ArrayList<>();

    Staging(Exhibit exhibit, int mostPoints, boolean withScanners, boolean withRays) {
        this.exhibit = exhibit;
        sample = new Sample(exhibit.points(), mostPoints);
        if (sample.size() > 0) {
            addPoints();
        } else {
            addObjects(exhibit.scene());
        }
        Bounds subject = Overlay.around(landmarks);
        overlay = new Overlay(exhibit, subject);
        if (withScanners || landmarks.isEmpty()) {
            addSome(overlay.stations);
            addSome(overlay.fields);
        }
        if (withRays) {
            addRays(subject);
        }
        if (landmarks.isEmpty()) {
            landmarks.add(new Vector3d());
        }
        if (Overlay.around(landmarks).getSize().length() < 1e-6) {
            Vector3dc only = landmarks.get(0);
            Collections.addAll(landmarks, only.add(1, 1, 1, new Vector3d()), only.sub(1, 1, 1, new Vector3d()));
        }
    }

    /** A sample, and the outermost points toward the faces and corners of a cube. */
    private void addPoints() {
        landmarks.addAll(new Sample(sample.points(), LANDMARKS).points());
        double[][] ways = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}, {1, -1, 1}, {-1, 1, 1}, {1, 1, -1}};
        for (double[] way : ways) {
            Vector3d least = new Vector3d();
            Vector3d most = new Vector3d();
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (PointBlock block : sample.points().blocks()) {
                double[][] xyz = PointCloud.read(block, Columns.POSITION);
                for (int i = 0; i < block.size(); i++) {
                    double reach = way[0] * xyz[0][i] + way[1] * xyz[1][i] + way[2] * xyz[2][i];
                    if (reach < low) {
                        low = reach;
                        least.set(xyz[0][i], xyz[1][i], xyz[2][i]);
                    }
                    if (reach > high) {
                        high = reach;
                        most.set(xyz[0][i], xyz[1][i], xyz[2][i]);
                    }
                }
            }
            Collections.addAll(landmarks, least, most);
        }
    }

    /** A wide floor may run out of the picture, so that what stands on it is not tiny. */
    private void addObjects(Snapshot scene) {
        List<Vector3dc> corners = new ArrayList<>();
        Subject.of(scene).forEach(box -> corners.addAll(corners(box)));
        addSome(corners);
        if (corners.size() > LANDMARKS) {
            landmarks.addAll(corners(Overlay.around(corners)));
        }
    }

    private static List<Vector3dc> corners(Bounds box) {
        return IntStream.range(0, 8)
                .<Vector3dc>mapToObj(i -> new Vector3d(
                        i % 2 == 0 ? box.minX() : box.maxX(),
                        i % 4 < 2 ? box.minY() : box.maxY(),
                        i < 4 ? box.minZ() : box.maxZ()))
                .toList();
    }

    /** A miss may run far beyond the subject, and out of the picture. */
    private void addRays(Bounds subject) {
        double longest = subject.isEmpty()
                ? Double.POSITIVE_INFINITY
                : subject.union(Overlay.around(overlay.stations)).getSize().length();
        addSome(overlay.rays.stream()
                .map(Overlay.Ray::drawn)
                .flatMap(ray -> Stream.<Vector3dc>of(
                        ray.start(),
                        new Vector3d(ray.start())
                                .lerp(
                                        ray.end(),
                                        Math.min(1, longest / ray.start().distance(ray.end())))))
                .toList());
    }

    private void addSome(List<Vector3dc> points) {
        int count = Math.min(points.size(), LANDMARKS);
        IntStream.range(0, count).forEach(i -> landmarks.add(points.get(Sample.pick(i, count, points.size()))));
    }

    /** The direction of the oblique view: over the scanners' shoulder, so that it sees the sides that they saw. */
    Vector3d forward() {
        Vector3d heading = overlay.heading();
        double azimuth = TURN_RAD + (heading.length() > 0.5 ? Math.atan2(heading.y, heading.x) : 0);
        return new Vector3d(Math.cos(azimuth), Math.sin(azimuth), -Math.tan(TILT_RAD)).normalize();
    }

    /** A few points get a rim each, or those with dark colours would be overlooked. */
    boolean hasRims() {
        return sample.size() <= MOST_POINTS_WITH_RIMS;
    }

    /** What was drawn, and what was left out. */
    List<String> notes() {
        return Stream.concat(sample.size() > 0 ? Stream.of(sample.describe()) : Stream.empty(), overlay.notes.stream())
                .toList();
    }
}
