package org.scanwright.procedural;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;

/**
 * A closed room whose floor is centred on the origin, with the parts floor, walls, ceiling and furniture. The furniture
 * stands along the walls, so a scanner in the middle is always in the open.
 */
public final class Room {
    private static final double PLACE_M = 1.3;
    private static final double DEPTH_M = 0.75;

    private Room() {}

    /** How many pieces of furniture its walls have room for. */
    @Internal
    public static int places(Vector3dc size) {
        return placesAlong(size.x(), size.y()) * 2 + placesAlong(size.y(), size.x()) * 2;
    }

    private static int placesAlong(double wall, double across) {
        return across < 3 * DEPTH_M ? 0 : (int) Math.max(0, Math.min(1000, (wall - 2 * DEPTH_M) / PLACE_M));
    }

    /** The size is that of the inside. */
    public static Model model(Vector3dc size, int furniture, long seed) {
        double x = Checks.length("size", size.x()) / 2;
        double y = Checks.length("size", size.y()) / 2;
        double top = Checks.length("size", size.z());
        Checks.between("furniture, in a room of this size,", furniture, 0, places(size));
        SeededRandom dice = new SeededRandom(seed);
        PrimitiveMeshBuilder room = new PrimitiveMeshBuilder();
        Vector3d[] floor = {
            new Vector3d(x, -y, 0), new Vector3d(x, y, 0), new Vector3d(-x, y, 0), new Vector3d(-x, -y, 0)
        };
        Vector3d[] ceiling = Arrays.stream(floor)
                .map(corner -> new Vector3d(corner.x, corner.y, top))
                .toArray(Vector3d[]::new);
        room.in(Material.of("floor", dice.color("#a9814f", "#8b8b88"), Labels.GROUND, 0.35))
                .face(floor);
        room.in(Material.of("ceiling", Color.parse("#f2f2ee"), Labels.BUILDING, 0.8))
                .face(ceiling);
        room.in(Material.of("walls", dice.color("#e8e2d0", "#d5dfe3", "#e6d8c3"), Labels.BUILDING, 0.7));
        List<Pose> free = new ArrayList<>();
        for (int side = 0; side < floor.length; side++) {
            int next = (side + 1) % floor.length;
            room.face(floor[side], floor[next], ceiling[next], ceiling[side]);
            Basis along = Basis.facing(new Vector3d(floor[next]).sub(floor[side]));
            int count = side % 2 == 0 ? placesAlong(2 * y, 2 * x) : placesAlong(2 * x, 2 * y);
            for (int place = 0; place < count; place++) {
                Vector3d middle = floor[side].lerp(floor[next], 0.5, new Vector3d());
                free.add(new Pose(middle.fma(PLACE_M * (place - (count - 1) / 2.0), along.x()), along));
            }
        }
        for (int piece = 0; piece < furniture; piece++) {
            room.in(Material.of("furniture", dice.color("#7a5230", "#c8b08a", "#4d5a66"), Labels.FURNITURE, 0.4));
            furnish(room, free.remove(dice.below(free.size())), Math.min(1, top / 2.2), dice);
        }
        return room.model();
    }

    /** The place's x runs along the wall, and its y into the room. */
    private static void furnish(PrimitiveMeshBuilder room, Pose place, double tall, SeededRandom dice) {
        double half = dice.between(0.4, 0.6);
        switch (dice.below(3)) {
            case 0 -> block(room, place, -half, 0.02, 0, half, dice.between(0.4, 0.6), tall * dice.between(0.8, 2));
            case 1 -> {
                block(room, place, -half, 0.05, 0.7 * tall, half, DEPTH_M, 0.74 * tall);
                for (int leg = 0; leg < 4; leg++) {
                    double legX = (leg % 2 == 0 ? -1 : 1) * (half - 0.07);
                    double legY = leg < 2 ? 0.12 : DEPTH_M - 0.07;
                    block(room, place, legX - 0.025, legY - 0.025, 0, legX + 0.025, legY + 0.025, 0.7 * tall);
                }
            }
            default -> {
                block(room, place, -half, 0.02, 0, half, 0.22, 0.85 * tall);
                block(room, place, -half, 0.22, 0, half, DEPTH_M, 0.42 * tall);
            }
        }
    }

    private static void block(
            PrimitiveMeshBuilder room, Pose place, double x0, double y0, double z0, double x1, double y1, double z1) {
        Point3d a = place.toWorld(new Vector3d(x0, y0, z0));
        Point3d b = place.toWorld(new Vector3d(x1, y1, z1));
        room.box(a.x, a.y, a.z, b.x, b.y, b.z);
    }
}
