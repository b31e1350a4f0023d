package org.scanwright.view.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.geometry.Bounds;
import org.scanwright.scan.internal.ScanFootprint;
import org.scanwright.scene.internal.Snapshot;

/** Chooses a few points that a picture must hold, so that it holds the subject. */
final class Landmarks {
    static final int MOST = 3000;

    /** A floor is taken in this far beyond the scanners and what stands on it, as a share of their extent. */
    private static final double FLOOR_MARGIN = 0.06;

    /** A stray point is further from the bulk than this many times the bulk's own size. */
    private static final double STRAY = 2;

    private Landmarks() {}

    /** A sample, and the outermost points toward the faces and corners of a cube. Strays and a wide floor are left out. */
    static List<Vector3dc> ofPoints(PointCloud points, ViewModel exhibit) {
        List<Vector3dc> sample = List.copyOf(new Sample(points, MOST).points());
        Bounds region = nearSubject(exhibit)
                .filter(near -> sample.stream()
                                .filter(point -> near.contains(point.x(), point.y(), point.z()))
                                .count()
                        > sample.size() / 10)
                .orElseGet(() -> bulk(sample));
        List<Vector3dc> landmarks = new ArrayList<>(sample);
        landmarks.removeIf(point -> !region.contains(point.x(), point.y(), point.z()));
        double[][] ways = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}, {1, -1, 1}, {-1, 1, 1}, {1, 1, -1}};
        Arrays.stream(ways).forEach(way -> addEnds(points, region, new Vector3d(way), landmarks));
        return landmarks;
    }

    private static void addEnds(PointCloud points, Bounds region, Vector3dc way, List<Vector3dc> landmarks) {
        Vector3d least = new Vector3d(landmarks.get(0));
        Vector3d most = new Vector3d(least);
        double low = way.dot(least);
        double high = low;
        for (PointBlock block : points.blocks()) {
            double[][] xyz = block.read(Columns.POSITION);
            for (int i = 0; i < block.size(); i++) {
                double reach = way.dot(xyz[0][i], xyz[1][i], xyz[2][i]);
                if ((reach < low || reach > high) && region.contains(xyz[0][i], xyz[1][i], xyz[2][i])) {
                    (reach < low ? least : most).set(xyz[0][i], xyz[1][i], xyz[2][i]);
                    low = Math.min(low, reach);
                    high = Math.max(high, reach);
                }
            }
        }
        Collections.addAll(landmarks, least, most);
    }

    private static Optional<Bounds> nearSubject(ViewModel exhibit) {
        Stream<Bounds> stations = exhibit.scans().stream()
                .map(ScanFootprint::stations)
                .flatMap(all -> IntStream.range(0, (int) Math.min(all.count(), 100))
                        .mapToObj(i -> all.get(Sample.pick(i, (int) Math.min(all.count(), 100), (int) all.count()))
                                .position()))
                .map(at -> Bounds.between(at, at));
        return exhibit.scans().isEmpty()
                ? Optional.empty()
                : Stream.concat(stations, Subject.of(exhibit.scene()).stream())
                        .reduce(Bounds::union)
                        .map(box -> grown(box, FLOOR_MARGIN));
    }

    /** A few points have no bulk: each of them counts. */
    private static Bounds bulk(List<Vector3dc> sample) {
        int tail = sample.size() / 100;
        Vector3d low = new Vector3d();
        Vector3d high = new Vector3d();
        for (int axis : new int[] {0, 1, 2}) {
            double[] sorted = sample.stream()
                    .mapToDouble(point -> point.get(axis))
                    .sorted()
                    .toArray();
            low.setComponent(axis, sorted[tail]);
            high.setComponent(axis, sorted[sorted.length - 1 - tail]);
        }
        return grown(Bounds.between(low, high), STRAY);
    }

    private static Bounds grown(Bounds box, double share) {
        double margin = share * box.getSize().length();
        return Bounds.between(
                box.getMin().sub(margin, margin, margin), box.getMax().add(margin, margin, margin));
    }

    /** The corners of what stands on the floor. */
    static List<Vector3dc> ofScene(Snapshot scene) {
        List<Vector3dc> corners =
                Subject.of(scene).stream().flatMap(Landmarks::corners).toList();
        return corners.size() <= MOST
                ? corners
                : corners(Overlay.around(corners)).toList();
    }

    private static Stream<Vector3dc> corners(Bounds box) {
        return IntStream.range(0, 8)
                .mapToObj(i -> new Vector3d(
                        i % 2 == 0 ? box.minX() : box.maxX(),
                        i % 4 < 2 ? box.minY() : box.maxY(),
                        i < 4 ? box.minZ() : box.maxZ()));
    }
}
