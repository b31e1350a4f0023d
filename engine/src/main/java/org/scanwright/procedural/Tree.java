package org.scanwright.procedural;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Frustum;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;
import org.scanwright.scene.Part;
import org.scanwright.scene.Piece;
import org.scanwright.scene.UpAxis;

/**
 * A tree that stands on the origin, with the parts wood and leaves. Its stem is an exact cut cone, and its leaves are
 * masked rectangles sized to add up to the leaf area, so the figures here are the model's own.
 *
 * @param stemDiameter at 1.3 m, or halfway up a tree of less than 2.6 m
 * @param crownRadius how far the longest branches reach
 * @param leafArea of one side of all leaves, without what the masks cut away; 0 for a bare tree
 * @param leafSize about the length of a leaf
 */
public record Tree(
        Kind kind, double height, double stemDiameter, double crownRadius, double leafArea, double leafSize) {
    private static final double BREAST_HEIGHT = 1.3;
    private static final double TIP_PER_DIAMETER = 0.04;
    private static final double LEAF_AREA_INDEX = 2.5;

    /** It decides the shapes of crown and leaves. */
    public enum Kind {
        BROADLEAF,
        CONIFER
    }

    public Tree {
        Checks.between("height", Checks.positive("height", height), 0.01, 1000);
        Checks.between("stemDiameter", Checks.positive("stemDiameter", stemDiameter), 0, height);
        Checks.between("crownRadius", Checks.positive("crownRadius", crownRadius), height / 1000, 10 * height);
        Checks.between("leafArea", leafArea, 0, Checks.LARGEST_COORDINATE);
        Checks.between("leafSize", Checks.positive("leafSize", leafSize), 0, height / 4);
    }

    /** In usual proportions. */
    public static Tree of(Kind kind, double height) {
        double crownRadius = height / (kind == Kind.CONIFER ? 5 : 4);
        return new Tree(
                kind,
                height,
                height / 40,
                crownRadius,
                usualLeafArea(crownRadius),
                height / (kind == Kind.CONIFER ? 60 : 80));
    }

    public static double usualLeafArea(double crownRadius) {
        return LEAF_AREA_INDEX * Math.PI * crownRadius * crownRadius;
    }

    private static double measuringHeight(double treeHeight) {
        return Math.min(BREAST_HEIGHT, treeHeight / 2);
    }

    double stemRadiusAt(double z) {
        double fromTip = (height - z) / (height - measuringHeight(height));
        return stemDiameter / 2 * (TIP_PER_DIAMETER + (1 - TIP_PER_DIAMETER) * fromTip);
    }

    public Model model(long seed) {
        SeededRandom dice = new SeededRandom(seed);
        Material wood = Material.of("wood", dice.color("#6b4f36", "#7a634a", "#5c4632"), Labels.WOOD, 0.35);
        Piece stem = new Piece(
                new Frustum(stemRadiusAt(0), stemRadiusAt(height), height),
                Transform.translation(0, 0, height / 2),
                List.of(new Part(List.of("stem"), wood)));
        Crown crown = new Crown(this, dice, wood);
        int leaves = crown.addLeaves();
        return new Model(List.of(stem, crown.piece()), UpAxis.Z, factors -> facts(factors, leaves));
    }

    private Map<String, Double> facts(Vector3dc factors, int leaves) {
        Map<String, Double> facts = new LinkedHashMap<>();
        double tall = height * factors.z();
        facts.put("height", tall);
        if (factors.x() == factors.y()) {
            facts.put("stemDiameter", 2 * factors.x() * stemRadiusAt(measuringHeight(tall) / factors.z()));
        }
        if (factors.x() == factors.y() && factors.x() == factors.z()) {
            facts.put("leafArea", leafArea * factors.x() * factors.x());
        }
        facts.put("leafCount", (double) leaves);
        return Collections.unmodifiableMap(facts);
    }
}
