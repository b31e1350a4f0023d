package org.scanwright.procedural;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Point3d;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;

/** A car that stands on the origin and faces x, with the parts body, windows and wheels. */
public final class Car {
    // It is built at this size, and then stretched.
    private static final double LENGTH = 4.5;
    private static final double WIDTH = 1.8;
    private static final double HEIGHT = 1.5;
    private static final double WHEEL_RADIUS = 0.33;

    private Car() {}

    public static Point3d usualSize() {
        return new Point3d(LENGTH, WIDTH, HEIGHT);
    }

    /** The size is that of its bounds. */
    public static Model model(Vector3dc size, long seed) {
        SeededRandom dice = new SeededRandom(seed);
        Material paint =
                Material.of("body", dice.color("#b3202a", "#1f4e8c", "#d8d8d8", "#2b2b2e", "#3f6b4a"), Labels.CAR, 0.5);
        double end = LENGTH / 2;
        double side = WIDTH / 2 - 0.03;
        double waist = dice.between(0.88, 0.98);
        double screenFoot = dice.between(0.85, 1.15);
        // From a saloon's boot to an estate's upright tail.
        double tailFoot = dice.between(-2.1, -1.45);
        PrimitiveMeshBuilder car = new PrimitiveMeshBuilder().in(paint);
        car.prism(
                -side,
                side,
                0.1 - end,
                0.22,
                end - 0.12,
                0.22,
                end,
                0.4,
                end - 0.08,
                waist - 0.22,
                screenFoot,
                waist,
                0.06 - end,
                waist,
                -end,
                0.45);
        double roofFront = screenFoot - 0.7;
        double roofBack = tailFoot + 0.45;
        car.box(roofBack, 0.17 - side, HEIGHT - 0.04, roofFront, side - 0.17, HEIGHT);
        car.in(Material.of("windows", Color.parse("#2e3f4a"), Labels.CAR, 0.1))
                .loft(List.of(
                        level(tailFoot, screenFoot, side - 0.03, waist),
                        level(roofBack, roofFront, side - 0.17, HEIGHT - 0.04)));
        car.in(Material.of("wheels", Color.parse("#1c1c1c"), Labels.CAR, 0.05));
        for (int wheel = 0; wheel < 4; wheel++) {
            double x = wheel < 2 ? 1.4 : -1.3;
            double y = (wheel % 2 == 0 ? 1 : -1) * WIDTH / 2;
            car.tube(
                    24,
                    WHEEL_RADIUS,
                    WHEEL_RADIUS,
                    new Vector3d(x, 0.75 * y, WHEEL_RADIUS),
                    new Vector3d(x, y, WHEEL_RADIUS));
        }
        return car.model(
                Checks.length("size", size.x()) / LENGTH,
                Checks.length("size", size.y()) / WIDTH,
                Checks.length("size", size.z()) / HEIGHT);
    }

    private static List<Vector3d> level(double back, double front, double side, double z) {
        return List.of(
                new Vector3d(back, -side, z),
                new Vector3d(front, -side, z),
                new Vector3d(front, side, z),
                new Vector3d(back, side, z));
    }
}
