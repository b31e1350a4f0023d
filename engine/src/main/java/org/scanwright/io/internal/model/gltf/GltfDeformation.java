package org.scanwright.io.internal.model.gltf;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.scanwright.geometry.Transform;

/**
 * How a glTF node shapes its mesh at rest: first by morph targets, and then by a skin.
 *
 * @param weights one for each morph target
 * @param joints from the mesh to the scene, for each joint; empty without a skin
 */
record GltfDeformation(List<Double> weights, List<Transform> joints) {
    /** The numbers of one attribute. */
    interface Attribute {
        double get(int vertex, int component);
    }

    /** {@code toScene} gives a node's transform with those of all its parents. */
    static GltfDeformation of(GltfFile gltf, GltfJson node, GltfJson mesh, Function<GltfJson, Transform> toScene) {
        List<Double> weights = node.get("weights").or(mesh.get("weights")).items().stream()
                .map(weight -> weight.number(0))
                .toList();
        boolean skinned = node.get("skin").exists()
                && mesh.get("primitives").items().stream()
                        .allMatch(primitive ->
                                primitive.get("attributes").get("JOINTS_0").exists());
        return new GltfDeformation(
                weights, skinned ? joints(gltf, node.get("skin").in(gltf.root.get("skins")), toScene) : List.of());
    }

    private static List<Transform> joints(GltfFile gltf, GltfJson skin, Function<GltfJson, Transform> toScene) {
        List<GltfJson> nodes = skin.get("joints").items();
        GltfJson reference = skin.get("inverseBindMatrices");
        GltfAccessor matrices = reference.exists()
                ? new GltfAccessor(gltf, reference, GltfAccessor.MATRIX).covering(nodes.size())
                : null;
        return IntStream.range(0, nodes.size())
                .mapToObj(joint -> toScene.apply(nodes.get(joint).in(gltf.root.get("nodes")))
                        .after(matrices == null ? Transform.IDENTITY : matrix(matrices.get(joint))))
                .toList();
    }

    /** From 16 numbers, column by column. */
    static Transform matrix(double[] numbers) {
        Matrix4d matrix = new Matrix4d().set(numbers);
        return Transform.of(new Matrix3d(matrix), matrix.getTranslation(new Vector3d()));
    }

    /** An attribute of a primitive, with its morph targets added by their weights. */
    Attribute morphed(GltfFile gltf, GltfJson primitive, String name, GltfAccessor base) {
        List<GltfJson> targets = primitive.get("targets").items();
        List<GltfAccessor> shifts = new ArrayList<>();
        List<Double> shares = new ArrayList<>();
        for (int i = 0; i < Math.min(targets.size(), weights.size()); i++) {
            if (weights.get(i) != 0 && targets.get(i).get(name).exists()) {
                shifts.add(
                        new GltfAccessor(gltf, targets.get(i).get(name), Math.min(3, base.width)).covering(base.count));
                shares.add(weights.get(i));
            }
        }
        return (vertex, component) -> {
            double sum = base.get(vertex, component);
            for (int i = 0; i < shifts.size(); i++) {
                sum += component < shifts.get(i).width
                        ? shares.get(i) * shifts.get(i).get(vertex, component)
                        : 0;
            }
            return sum;
        };
    }

    /** The pull of the joints on the vertices of one primitive. */
    static final class Skin {
        private final List<Transform> joints;
        private final List<GltfAccessor> numbers = new ArrayList<>();
        private final List<GltfAccessor> shares = new ArrayList<>();

        Skin(GltfFile gltf, GltfJson attributes, int vertices, List<Transform> joints) {
            this.joints = joints;
            for (int set = 0; attributes.get("JOINTS_" + set).exists(); set++) {
                numbers.add(new GltfAccessor(gltf, attributes.get("JOINTS_" + set), 4).covering(vertices));
                shares.add(new GltfAccessor(gltf, attributes.get("WEIGHTS_" + set), 4).covering(vertices));
            }
        }

        /** The weighted mean of its joints' transforms. Weights that were rounded need not add up to 1. */
        Transform at(int vertex) {
            Matrix3d linear = new Matrix3d().zero();
            Vector3d shift = new Vector3d();
            double total = 0;
            for (int slot = 0; slot < 4 * numbers.size(); slot++) {
                double share = shares.get(slot / 4).get(vertex, slot % 4);
                if (share != 0) {
                    Transform joint = joint(numbers.get(slot / 4), vertex, slot % 4);
                    linear.add(joint.linear().scale(share));
                    shift.add(share * joint.tx(), share * joint.ty(), share * joint.tz());
                    total += share;
                }
            }
            return total == 0 ? Transform.IDENTITY : Transform.of(linear.scale(1 / total), shift.div(total));
        }

        private Transform joint(GltfAccessor set, int vertex, int component) {
            int number = (int) set.get(vertex, component);
            if (number < 0 || number >= joints.size()) {
                throw set.json.fault(
                        "vertex " + vertex + " names joint " + number + ", but its skin has " + joints.size());
            }
            return joints.get(number);
        }
    }
}
