package org.scanwright.dsl.internal.shapes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.scanwright.dsl.Workbench;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Point3d;
import org.scanwright.scene.SceneObject;
import org.scanwright.scene.internal.Ground;
import org.scanwright.scene.internal.ShapeInstance;

/** Warns of objects that lie under the ground, whichever of the two came first. */
public final class BuriedObjects {
    /** A foot may sink this far, or by a quarter of the height if that is less. */
    private static final double DEEPEST_FOOT_M = 0.5;

    private final Workbench workbench;
    private final List<SceneObject> grounds = new ArrayList<>();
    private final Set<SceneObject> standing = Collections.newSetFromMap(new WeakHashMap<>());
    private final Set<SceneObject> placedOnPurpose = Collections.newSetFromMap(new WeakHashMap<>());

    BuriedObjects(Workbench workbench) {
        this.workbench = workbench;
    }

    /**
     * @param stands true if its origin is its foot. Any other is buried only when its top is
     * @param onPurpose true if the script said what it is on
     */
    void added(SceneObject object, boolean stands, boolean onPurpose) {
        if (stands) {
            standing.add(object);
        }
        if (onPurpose) {
            placedOnPurpose.add(object);
        }
        if (object.placed().stream().anyMatch(Ground::isOne)) {
            grounds.add(object);
            List<ShapeInstance> sheets = sheets();
            workbench.getScene().getObjects().stream()
                    .filter(other -> !placedOnPurpose.contains(other))
                    .flatMap(other -> burial(other, sheets).stream())
                    .findFirst()
                    .ifPresent(this::warn);
        } else if (!onPurpose) {
            check(object);
        }
    }

    boolean stands(SceneObject object) {
        return standing.contains(object);
    }

    public void check(SceneObject object) {
        burial(object, sheets()).ifPresent(this::warn);
    }

    private List<ShapeInstance> sheets() {
        grounds.removeIf(ground -> !workbench.getScene().holds(ground));
        return grounds.stream()
                .flatMap(ground -> ground.placed().stream())
                .filter(piece -> piece.shape() instanceof Mesh)
                .toList();
    }

    private Optional<String> burial(SceneObject object, List<ShapeInstance> sheets) {
        if (sheets.isEmpty()
                || grounds.contains(object)
                || !workbench.getScene().holds(object)) {
            return Optional.empty();
        }
        Bounds box = object.getBounds();
        boolean stands = stands(object);
        Point3d place = stands ? object.getPosition() : box.getCenter();
        place.z = stands ? place.z : box.maxZ();
        return Ground.above(sheets, place)
                .filter(cover -> !stands || cover.depthM() > Math.min(DEEPEST_FOOT_M, box.getSize().z / 4))
                .map(cover -> "the " + (stands ? "foot" : "top") + " of '" + object.getName() + "' is " + cover
                        + ". To stand it there, give it the option on: '" + cover.name() + "'");
    }

    private void warn(String message) {
        workbench.getSimulation().getFeedback().warn("buried", () -> message);
    }
}
