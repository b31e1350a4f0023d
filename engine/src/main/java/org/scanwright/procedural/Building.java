package org.scanwright.procedural;

import java.util.Arrays;
import java.util.function.BiFunction;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;

/** A closed house that stands on the origin, with the parts walls, windows and roof. Its windows lie back in the walls. */
public final class Building {
    private static final double STOREY_M = 3;
    private static final double RECESS_M = 0.15;
    private static final double SMALLEST_M = 1;
    private static final double LARGEST_M = 1000;

    private final PrimitiveMeshBuilder sculptor = new PrimitiveMeshBuilder();
    private final Material walls;
    private final Material windows = Material.of("windows", Color.parse("#3d5566"), Labels.BUILDING, 0.1);
    private final double bay;
    private final double windowShare;

    private Building(SeededRandom dice) {
        walls = Material.of("walls", dice.color("#d9cdb4", "#b5654a", "#c9c9c4", "#e3d9a0"), Labels.BUILDING, 0.55);
        bay = dice.between(2.4, 3.4);
        windowShare = dice.between(0.35, 0.55);
    }

    /** The size includes the roof, whose ridge runs along x. */
    public static Model model(Vector3dc size, boolean gabled, long seed) {
        double x = Checks.between("size", size.x(), SMALLEST_M, LARGEST_M) / 2;
        double y = Checks.between("size", size.y(), SMALLEST_M, LARGEST_M) / 2;
        double top = Checks.between("size", size.z(), SMALLEST_M, LARGEST_M);
        SeededRandom dice = new SeededRandom(seed);
        Building building = new Building(dice);
        double eaves = gabled ? top - Math.min(top / 3, y * dice.between(0.55, 0.8)) : top;
        Vector3d[] foot = {
            new Vector3d(-x, -y, 0), new Vector3d(x, -y, 0), new Vector3d(x, y, 0), new Vector3d(-x, y, 0)
        };
        for (int side = 0; side < foot.length; side++) {
            building.facade(foot[side], foot[(side + 1) % foot.length], eaves);
        }
        PrimitiveMeshBuilder sculptor = building.sculptor.in(building.walls);
        sculptor.face(foot);
        for (int side = -1; side <= 1 && gabled; side += 2) {
            sculptor.face(
                    new Vector3d(side * x, -y, eaves),
                    new Vector3d(side * x, y, eaves),
                    new Vector3d(side * x, 0, top));
        }
        sculptor.in(Material.of("roof", dice.color("#8c3b2a", "#4a4a4f", "#6e4b3a"), Labels.BUILDING, 0.3));
        for (int side = -1; side <= 1; side += 2) {
            sculptor.face(
                    new Vector3d(-x, side * y, eaves),
                    new Vector3d(x, side * y, eaves),
                    new Vector3d(x, 0, top),
                    new Vector3d(-x, 0, top));
        }
        return sculptor.model();
    }

    /** A grid of panels, seen from outside with {@code left} on the left. */
    private void facade(Vector3dc left, Vector3dc right, double height) {
        int bays = (int) Math.max(1, Math.round(left.distance(right) / bay));
        int storeys = (int) Math.max(1, Math.round(height / STOREY_M));
        Vector3d inward =
                new Vector3d(0, 0, 1).cross(new Vector3d(right).sub(left)).normalize(RECESS_M);
        for (int panel = 0; panel < bays * storeys; panel++) {
            int column = panel % bays;
            int storey = panel / bays;
            // From shares of the panel's width and height.
            BiFunction<Double, Double, Vector3d> at =
                    (across, up) -> left.lerp(right, (column + across) / bays, new Vector3d())
                            .add(0, 0, height * ((storey + up) / storeys));
            Vector3d[] edge = rectangle(at, 0, 0, 1, 1);
            Vector3d[] opening = rectangle(at, (1 - windowShare) / 2, 0.3, (1 + windowShare) / 2, 0.78);
            Vector3d[] pane = Arrays.stream(opening)
                    .map(corner -> new Vector3d(corner).add(inward))
                    .toArray(Vector3d[]::new);
            for (int side = 0; side < edge.length; side++) {
                int next = (side + 1) % edge.length;
                sculptor.in(walls).face(edge[side], edge[next], opening[next], opening[side]);
                sculptor.face(opening[side], opening[next], pane[next], pane[side]);
            }
            sculptor.in(windows).face(pane);
        }
    }

    private static Vector3d[] rectangle(
            BiFunction<Double, Double, Vector3d> at, double left, double low, double right, double high) {
        return new Vector3d[] {at.apply(left, low), at.apply(right, low), at.apply(right, high), at.apply(left, high)};
    }
}
