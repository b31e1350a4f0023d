package org.scanwright.scene;

import java.util.List;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Shape;
import org.scanwright.geometry.Transform;

/**
 * One shape of a model, in its place. Pieces may share a shape.
 *
 * @param parts by the part numbers of a mesh's triangles; an exact shape has one
 */
public record Piece(Shape shape, Transform transform, List<Part> parts) {
    public Piece {
        parts = List.copyOf(parts);
        if (parts.size() < (shape instanceof Mesh mesh ? mesh.partCount() : 1)) {
            throw new IllegalArgumentException("a piece needs a part for each part number of its shape");
        }
    }

    public Piece(Shape shape, List<Part> parts) {
        this(shape, Transform.IDENTITY, parts);
    }
}
