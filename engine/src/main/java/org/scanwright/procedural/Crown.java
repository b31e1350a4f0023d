package org.scanwright.procedural;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.Cancelled;
import org.scanwright.base.Wording;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.Material;
import org.scanwright.scene.Piece;

/** Grows a tree's branches, twigs and leaves. Nothing reaches above its height or below its foot. */
final class Crown {
    private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
    private static final int TWIGS_PER_BRANCH = 6;
    private static final int MOST_LEAVES = 2_000_000;

    private final Tree tree;
    private final SeededRandom dice;
    private final boolean conifer;
    private final PrimitiveMeshBuilder sculptor = new PrimitiveMeshBuilder();
    private final List<Twig> twigs = new ArrayList<>();
    private double twigLength;

    /** {@code before} is the length of all the twigs before it. */
    private record Twig(Vector3dc from, Vector3dc to, double before) {}

    Crown(Tree tree, SeededRandom dice, Material wood) {
        this.tree = tree;
        this.dice = dice;
        conifer = tree.kind() == Tree.Kind.CONIFER;
        sculptor.in(wood);
        int branches = conifer ? 70 : 36;
        double firstAngle = dice.between(0, 2 * Math.PI);
        for (int branch = 0; branch < branches; branch++) {
            addBranch(
                    (branch + dice.between(0.2, 0.8)) / branches,
                    firstAngle + branch * GOLDEN_ANGLE + dice.between(-0.3, 0.3));
        }
    }

    /** {@code level} runs from 0 at the crown's base to 1 at its top. */
    private void addBranch(double level, double angleRad) {
        double base = tree.height() * (conifer ? 0.22 : 0.38);
        double outline = conifer ? 1.03 - level : Math.sqrt(1 - StrictMath.pow(1.75 * level - 0.76, 2));
        double reach = tree.crownRadius() * outline * dice.between(0.7, 0.9);
        double tipZ = base + level * (0.97 * tree.height() - base);
        double rootZ = Math.max(0.8 * base, Math.min(0.96 * tree.height(), tipZ + reach * (conifer ? 0.15 : -0.7)));
        Vector3d root = new Vector3d(0, 0, rootZ);
        Vector3d tip = SeededRandom.level(angleRad).mul(reach).add(0, 0, tipZ);
        double radius = Math.min(tree.height() / 100, tree.stemRadiusAt(rootZ) * (conifer ? 0.22 : 0.4));
        Vector3d elbow = within(
                root.lerp(tip, 0.5, new Vector3d())
                        .fma(0.08 * reach, dice.direction())
                        .sub(0, 0, 0.06 * reach),
                radius);
        sculptor.tube(6, radius, radius / 6, root, elbow, tip);
        addTwig(elbow, tip);
        for (int twig = 0; twig < TWIGS_PER_BRANCH; twig++) {
            double along = dice.between(-0.4, 1);
            Vector3d from = elbow.lerp(along < 0 ? root : tip, Math.abs(along), new Vector3d());
            Vector3d way = dice.direction()
                    .mul(1, 1, conifer ? 0.3 : 1)
                    .add(SeededRandom.level(angleRad).mul(0.5));
            Vector3d to = within(new Vector3d(from).fma(reach * dice.between(0.18, 0.3), way), radius);
            sculptor.tube(4, radius / 4, radius / 10, from, to);
            addTwig(from, to);
        }
    }

    private void addTwig(Vector3dc from, Vector3dc to) {
        twigs.add(new Twig(from, to, twigLength));
        twigLength += from.distance(to);
    }

    private Vector3d within(Vector3d point, double margin) {
        point.z = Math.max(margin, Math.min(tree.height() - margin, point.z));
        return point;
    }

    /** Spreads them evenly along the twigs, and returns their number. */
    int addLeaves() {
        if (tree.leafArea() == 0) {
            return 0;
        }
        Leaf leaf = new Leaf(tree.kind());
        double areaPerSquaredLength = Leaf.WIDTH_PER_LENGTH * leaf.opaqueShare;
        double count = Math.ceil(tree.leafArea() / (areaPerSquaredLength * tree.leafSize() * tree.leafSize()));
        if (count > MOST_LEAVES) {
            throw new IllegalArgumentException("this leafArea takes " + Wording.number(count)
                    + " leaves of that leafSize, and a tree can have " + MOST_LEAVES + ". Make leafSize larger");
        }
        double length = Math.sqrt(tree.leafArea() / count / areaPerSquaredLength);
        MeshBuilder mesh = sculptor.in(leaf.material).mesh;
        int[] uvs = {mesh.uv(0, 0), mesh.uv(1, 0), mesh.uv(1, 1), mesh.uv(0, 1)};
        int twig = 0;
        for (int number = 0; number < count; number++) {
            Cancelled.check();
            double place = twigLength * (number + 0.5) / count;
            while (twig + 1 < twigs.size() && twigs.get(twig + 1).before <= place) {
                twig++;
            }
            addLeaf(twigs.get(twig), place, length);
            for (int corner = 0; corner < uvs.length; corner++) {
                mesh.textureCorner(corner, uvs[corner]);
            }
        }
        return (int) count;
    }

    /** Leaves face any way, but upward more often. */
    private void addLeaf(Twig twig, double place, double length) {
        Vector3d middle = twig.from.lerp(twig.to, (place - twig.before) / twig.from.distance(twig.to), new Vector3d());
        middle.fma(dice.between(0, length + tree.crownRadius() * (conifer ? 0.02 : 0.08)), dice.direction());
        within(middle, 0.6 * length);
        Vector3d normal = dice.direction().add(0, 0, 0.7).normalize();
        Vector3d along = dice.direction().cross(normal).normalize(length / 2);
        Vector3d across = normal.cross(along).mul(Leaf.WIDTH_PER_LENGTH);
        sculptor.face(
                new Vector3d(middle).sub(along).sub(across),
                new Vector3d(middle).add(along).sub(across),
                new Vector3d(middle).add(along).add(across),
                new Vector3d(middle).sub(along).add(across));
    }

    Piece piece() {
        return sculptor.piece(Transform.IDENTITY);
    }
}
