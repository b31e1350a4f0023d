package org.scanwright.io.internal.model.stl;

import org.joml.Vector3d;
import org.scanwright.base.Wording;
import org.scanwright.io.internal.model.ModelSources;

/** Counts the facets of an STL file whose stored normal names the other side than the order of their corners does. */
final class FacetNormals {
    /** The cosine of 154 degrees. Rounding turns a sliver's normal, but seldom that far. */
    private static final double OPPOSITE = -0.9;

    final Vector3d stored = new Vector3d();

    private final Vector3d first = new Vector3d();
    private final Vector3d edge = new Vector3d();
    private int corners;
    private long opposed;

    void corner(double x, double y, double z) {
        if (corners == 0) {
            first.set(x, y, z);
        } else if (corners == 1) {
            edge.set(x, y, z).sub(first);
        } else if (corners == 2) {
            edge.cross(x - first.x, y - first.y, z - first.z);
            opposed += edge.dot(stored) < OPPOSITE * edge.length() * stored.length() ? 1 : 0;
        }
        corners++;
    }

    void endFacet() {
        corners = 0;
        stored.zero();
    }

    void warn(ModelSources sources) {
        if (opposed > 0) {
            sources.warn(sources.model + ": in " + Wording.count(opposed, "facet")
                    + " the normal points against the order of the corners. The corners decide which side is outside");
        }
    }
}
