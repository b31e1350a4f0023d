package org.scanwright.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Transform;
import org.scanwright.io.internal.model.obj.WeldedVertices;
import org.scanwright.scene.Piece;

/** Reads the bare triangles of any file that {@link ModelFiles} reads. */
public final class MeshFiles {
    private MeshFiles() {}

    public static Mesh read(Path file) {
        return read(file, Wording::warn);
    }

    /** The mesh keeps the file's own units and axes. Instances become copies. */
    public static Mesh read(Path file, Consumer<String> warnings) {
        List<Piece> pieces =
                ModelFiles.read(file, SurfaceChoices.NO_IMAGES, warnings).pieces();
        if (pieces.size() == 1 && pieces.get(0).transform().equals(Transform.IDENTITY)) {
            return (Mesh) pieces.get(0).shape();
        }
        WeldedVertices welded = new WeldedVertices(pieces);
        MeshBuilder all = new MeshBuilder();
        welded.vertices().forEach(all::vertex);
        welded.faces().forEach(face -> all.triangle(face.a(), face.b(), face.c()));
        return all.build();
    }
}
