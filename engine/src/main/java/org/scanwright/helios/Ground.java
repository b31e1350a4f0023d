package org.scanwright.helios;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Point3d;
import org.scanwright.scan.Hit;
import org.scanwright.scene.Piece;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;

/** The surfaces on which legs and parts can be set. */
final class Ground {
    static final String ADVICE = "Ground is a material with helios_isGround, a GeoTIFF, or a mesh without a material";

    private static final Vector3dc UP = new Vector3d(0, 0, 1);
    private static final double PAST_SURFACE_M = 1e-6;
    private static final int MOST_VERTICES_TRIED = 20_000;

    private final Scene scene = new Scene();
    private final Map<String, Kind> kinds = new HashMap<>();

    /**
     * What is ground in an object.
     *
     * @param materials their names
     * @param solid true for cubes, whose underside is no ground
     */
    record Kind(Set<String> materials, boolean solid) {}

    void add(SceneObject object, Kind kind) {
        if (!kind.materials.isEmpty()) {
            scene.add(object.instance(object.getName()));
            kinds.put(object.getName(), kind);
        }
    }

    /** Of the lowest ground there. */
    OptionalDouble heightAt(double x, double y) {
        if (kinds.isEmpty()) {
            return OptionalDouble.empty();
        }
        Hit hit = Hit.cast(scene, new Vector3d(x, y, scene.getBounds().minZ() - 1), UP);
        Set<String> entered = new HashSet<>();
        while (hit != null) {
            Kind kind = Objects.requireNonNull(kinds.get(hit.object()));
            if (kind.materials.contains(hit.material()) && !(kind.solid && entered.add(hit.object()))) {
                return OptionalDouble.of(hit.point().z);
            }
            hit = Hit.cast(
                    scene, new Vector3d(x, y, hit.point().z + PAST_SURFACE_M * (1 + Math.abs(hit.point().z))), UP);
        }
        return OptionalDouble.empty();
    }

    /** How far some objects can sink until their lowest vertex, or else any of them, touches. Empty beside the ground. */
    OptionalDouble clearance(List<SceneObject> objects, boolean lowestOnly) {
        return objects.stream()
                .flatMap(object -> object.getModel().pieces().stream())
                .flatMap(Ground::vertices)
                .sorted(Comparator.comparingDouble(Point3d::z))
                .limit(lowestOnly ? 1 : MOST_VERTICES_TRIED)
                .flatMapToDouble(vertex -> heightAt(vertex.x, vertex.y).stream().map(height -> vertex.z - height))
                .min();
    }

    private static Stream<Point3d> vertices(Piece piece) {
        Mesh mesh = (Mesh) piece.shape();
        return IntStream.range(0, 3 * mesh.getTriangleCount())
                .map(corner -> mesh.vertex(corner / 3, corner % 3))
                .distinct()
                .mapToObj(vertex -> piece.transform()
                        .apply(new Vector3d(
                                mesh.coordinate(vertex, 0), mesh.coordinate(vertex, 1), mesh.coordinate(vertex, 2))));
    }
}
