package org.scanwright.dsl.internal.args;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;

/** The option {@code area}: bounds, an object or its name, or a list of corners. By default, the whole scene. */
public final class Area {
    private static final String EXAMPLE = "such as area: [[-10, -10], [10, 10]]";

    private Area() {}

    /** Its outline, which may be any polygon. */
    public static List<Point3d> corners(Options options, Scene scene) {
        List<Point3d> given = given(options, scene);
        if (given.size() < 2) {
            throw new IllegalArgumentException("area needs two opposite corners, or those of a polygon, " + EXAMPLE);
        }
        if (given.size() > 2) {
            return given;
        }
        Bounds box = Bounds.between(given.get(0), given.get(1));
        return List.of(
                box.getMin(),
                new Point3d(box.maxX(), box.minY(), 0),
                box.getMax(),
                new Point3d(box.minX(), box.maxY(), 0));
    }

    /** For a word that cannot follow a polygon. */
    public static Bounds rectangle(Options options, Scene scene) {
        List<Point3d> given = given(options, scene);
        if (given.size() != 2) {
            throw new IllegalArgumentException("area must be two corners, " + EXAMPLE + ", got " + given.size());
        }
        return Bounds.between(given.get(0), given.get(1));
    }

    private static List<Point3d> given(Options options, Scene scene) {
        Object area = options.get("area", scene.getBounds());
        if (area instanceof SceneObject || area instanceof CharSequence) {
            area = Arguments.objects("area", area, scene).stream()
                    .map(SceneObject::getBounds)
                    .reduce(Bounds.EMPTY, Bounds::union);
        }
        if (!(area instanceof Bounds box)) {
            return Arguments.items("area", area).stream().map(Area::corner).toList();
        }
        if (box.isEmpty()) {
            throw new IllegalArgumentException("the scene is empty, so give an area, " + EXAMPLE);
        }
        return List.of(box.getMin(), box.getMax());
    }

    private static Point3d corner(@Nullable Object item) {
        List<?> numbers = Arguments.itemsOrNull(item);
        double[] xy = Arguments.numbers(
                "each corner of area", item, numbers != null && numbers.size() == 3 ? 3 : 2, "[x, y]");
        return new Point3d(xy[0], xy[1], 0);
    }
}
