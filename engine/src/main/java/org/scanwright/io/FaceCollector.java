package org.scanwright.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import org.scanwright.base.FileFault;
import org.scanwright.base.Words;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;

/** Takes what a mesh reader finds, and applies the rules that all formats share. */
final class FaceCollector {
    final MeshBuilder mesh = new MeshBuilder();

    private final Path file;
    private int[] corners = new int[16];
    private int cornerCount;
    private int flatFaces;
    private String firstFlatFace = "";

    FaceCollector(Path file) {
        this.file = file;
    }

    void corner(int vertex) {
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

    Mesh build(Consumer<String> warnings) {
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
