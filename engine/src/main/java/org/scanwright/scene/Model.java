package org.scanwright.scene;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Shape;

/**
 * Immutable shapes with their names and materials, in the model's own coordinates. Any number of scene objects may
 * share one.
 *
 * @param up the axis that its format has pointing up
 */
public record Model(List<Piece> pieces, UpAxis up, Facts facts) {
    public Model {
        pieces = List.copyOf(pieces);
        if (pieces.isEmpty()) {
            throw new IllegalArgumentException("a model needs at least one shape");
        }
    }

    public static Model of(Shape shape) {
        int parts = Checks.given("the shape", shape) instanceof Mesh mesh ? mesh.partCount() : 1;
        return of(new Piece(shape, Collections.nCopies(parts, Part.PLAIN)));
    }

    public static Model of(Piece piece) {
        return new Model(List.of(piece), UpAxis.Z, Facts.none());
    }

    public Stream<Part> parts() {
        return pieces.stream().flatMap(piece -> piece.parts().stream());
    }

    /** In the order of their first use. */
    public List<String> materialNames() {
        return parts().map(part -> part.material().name())
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
    }

    public List<String> groupNames() {
        return parts().flatMap(part -> part.groups().stream()).distinct().toList();
    }

    /** Every name that a part answers to. */
    public List<String> partNames() {
        return Stream.concat(materialNames().stream(), groupNames().stream())
                .distinct()
                .toList();
    }

    @Override
    public String toString() {
        if (pieces.size() == 1) {
            return pieces.get(0).shape().toString();
        }
        long triangles = pieces.stream()
                .mapToLong(piece -> piece.shape() instanceof Mesh mesh ? mesh.getTriangleCount() : 0)
                .sum();
        return Wording.count(pieces.size(), "shape") + " with " + Wording.count(triangles, "triangle");
    }
}
