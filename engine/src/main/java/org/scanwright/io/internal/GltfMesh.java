package org.scanwright.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.base.Words;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;

/** Reads the triangles of one glTF mesh, with a part for each of its primitives. */
final class GltfMesh {
    private static final int TRIANGLES = 4;
    // Between these two lies the strip.
    private static final int FAN = 6;

    private final GltfFile gltf;
    private final Transform baked;
    private final MeshBuilder mesh = new MeshBuilder();
    private final List<Material> materials = new ArrayList<>();

    /** A shape, and the material of each of its part numbers. */
    record Read(Mesh mesh, List<Material> materials) {}

    private GltfMesh(GltfFile gltf, Transform baked) {
        this.gltf = gltf;
        this.baked = baked;
    }

    /** Empty for a mesh of points or lines alone. The vertices are moved by {@code baked}. */
    static Optional<Read> read(GltfFile gltf, GltfJson json, GltfMaterials materials, Transform baked) {
        GltfMesh reader = new GltfMesh(gltf, baked);
        for (GltfJson primitive : json.get("primitives").items()) {
            int mode = primitive.get("mode").whole(TRIANGLES);
            if (mode < TRIANGLES || mode > FAN) {
                gltf.sources.warn(json.file() + ": its points and lines have no surface, and are left out");
            } else if (primitive.get("attributes").get("POSITION").exists()) {
                reader.add(primitive, mode, materials.get(primitive.get("material")));
            }
        }
        return reader.mesh.triangleCount() == 0
                ? Optional.empty()
                : Optional.of(new Read(reader.mesh.build(), reader.materials));
    }

    private void add(GltfJson primitive, int mode, GltfMaterials.Surface surface) {
        Vertices vertices = new Vertices(primitive.get("attributes"), surface);
        GltfJson reference = primitive.get("indices");
        GltfAccessor indices = reference.exists() ? new GltfAccessor(gltf, reference, 1) : null;
        int count = indices == null ? vertices.positions.count : indices.count;
        IntUnaryOperator index = place -> {
            double vertex = indices == null ? place : indices.get(place, 0);
            if (!(vertex >= 0 && vertex < vertices.positions.count)) {
                throw reference.fault("index " + place + " names vertex " + Words.number(vertex) + ", but there are "
                        + vertices.positions.count);
            }
            return (int) vertex;
        };
        mesh.part(materials.size());
        materials.add(surface.material());
        for (int last = 2; last < count; last += mode == TRIANGLES ? 3 : 1) {
            Cancelled.check();
            vertices.triangle(
                    index.applyAsInt(mode == FAN ? 0 : last - 2), index.applyAsInt(last - 1), index.applyAsInt(last));
        }
    }

    /** A primitive's vertices. Many primitives may share one long list, so each takes only those that it uses. */
    private final class Vertices {
        private final GltfAccessor positions;
        private final @Nullable GltfAccessor uvs;
        private final @Nullable GltfAccessor colors;
        // A vertex's number in the mesh plus one, or 0 until it is used.
        private final int[] numbers;
        private final int uvsAhead;

        Vertices(GltfJson attributes, GltfMaterials.Surface surface) {
            positions = new GltfAccessor(gltf, attributes.get("POSITION"), 3);
            uvs = surface.material().needsUvs() ? beside(attributes.get("TEXCOORD_" + surface.uvSet()), 2) : null;
            colors = beside(attributes.get("COLOR_0"), 3);
            numbers = new int[positions.count];
            uvsAhead = mesh.uvCount() - mesh.vertexCount();
        }

        private @Nullable GltfAccessor beside(GltfJson reference, int width) {
            return reference.exists() ? new GltfAccessor(gltf, reference, width).covering(positions.count) : null;
        }

        void triangle(int a, int b, int c) {
            int[] corners = {numberOf(a), numberOf(b), numberOf(c)};
            mesh.polygon(corners);
            for (int corner = 0; corner < 3 && uvs != null; corner++) {
                mesh.textureCorner(corner, corners[corner] + uvsAhead);
            }
        }

        private int numberOf(int vertex) {
            if (numbers[vertex] == 0) {
                Point3d point = baked.apply(
                        new Vector3d(positions.get(vertex, 0), positions.get(vertex, 1), positions.get(vertex, 2)));
                if (!Decimals.isCoordinate(point.length())) {
                    throw positions.json.fault(
                            "vertex " + vertex + " must be finite and of ordinary size, got " + point);
                }
                int number = mesh.vertex(point);
                numbers[vertex] = number + 1;
                if (uvs != null) {
                    mesh.uv(uvs.get(vertex, 0), uvs.get(vertex, 1));
                }
                if (colors != null) {
                    int alpha = Color.level(colors.width == 4 ? colors.get(vertex, 3) : 1);
                    Color color = GltfMaterials.fromLinear(
                            colors.get(vertex, 0), colors.get(vertex, 1), colors.get(vertex, 2));
                    mesh.colorVertex(number, alpha << 24 | color.rgb());
                }
            }
            return numbers[vertex] - 1;
        }
    }
}
