package org.scanwright.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.joml.Vector3d;
import org.scanwright.base.FileFault;
import org.scanwright.base.Words;
import org.scanwright.cloud.Columns;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;

/** Takes what a mesh reader finds, and applies the rules that all formats share. */
final class FaceCollector {
    private static final int FAULTS_KEPT = 1000;
    private static final int FARTHEST_AHEAD = 1 << 28;

    final MeshBuilder mesh = new MeshBuilder();

    private final Path file;
    private final Consumer<String> warnings;
    private final BitSet used = new BitSet();
    private final BitSet unusable = new BitSet();
    private final Map<Integer, FileFault> faults = new HashMap<>();
    private final Vector3d lastGood = new Vector3d();
    private int[] corners = new int[16];
    private int cornerCount;
    private int flatFaces;
    private String firstFlatFace = "";

    FaceCollector(Path file, Consumer<String> warnings) {
        this.warnings = warnings;
        this.file = file;
    }

    /** Meshes from depth images keep NaN vertices that no face names, so a bad one is a fault only once it is used. */
    void vertex(double x, double y, double z, Function<String, FileFault> here) {
        if (Decimals.isCoordinate(x) && Decimals.isCoordinate(y) && Decimals.isCoordinate(z)) {
            lastGood.set(x, y, z);
        } else {
            unusable.set(mesh.vertexCount());
            if (faults.size() < FAULTS_KEPT) {
                int axis = !Decimals.isCoordinate(x) ? 0 : !Decimals.isCoordinate(y) ? 1 : 2;
                faults.put(
                        mesh.vertexCount(),
                        here.apply(
                                Decimals.notACoordinate(Columns.POSITION.get(axis), new Vector3d(x, y, z).get(axis))));
            }
        }
        mesh.vertex(lastGood.x, lastGood.y, lastGood.z);
    }

    void corner(int vertex) {
        // An OBJ face may name a vertex that never comes, and must not make this set huge.
        used.set(Math.min(vertex, mesh.vertexCount() + FARTHEST_AHEAD));
        if (cornerCount == corners.length) {
            corners = Arrays.copyOf(corners, 2 * cornerCount);
        }
        corners[cornerCount++] = vertex;
    }

    /** Some exporters write loose edges as faces. They have no surface, so they are left out, with a warning. */
    void endFace(Function<String, FileFault> here) {
        if (cornerCount >= 3) {
            mesh.polygon(corners, cornerCount);
        } else if (flatFaces++ == 0) {
            firstFlatFace = String.valueOf(here.apply("a face needs at least 3 corners, got " + cornerCount)
                    .getMessage());
        }
        cornerCount = 0;
    }

    void warn(String message) {
        warnings.accept(message);
    }

    Mesh build() {
        unusable.and(used);
        if (!unusable.isEmpty()) {
            throw faults.getOrDefault(
                    unusable.nextSetBit(0), new FileFault(file, "a face uses a vertex that is not finite"));
        }
        if (mesh.triangleCount() == 0) {
            String found = "it holds " + Words.count(mesh.vertexCount(), "point") + " and no faces";
            throw flatFaces > 0
                    ? new FileFault(firstFlatFace + ", and the file has no other faces")
                    : new FileFault(file, found + ", so there is no surface to scan");
        }
        if (flatFaces > 0) {
            warnings.accept(firstFlatFace + ". Left out " + Words.count(flatFaces, "such face"));
        }
        return mesh.build();
    }
}
