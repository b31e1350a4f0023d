package org.scanwright.dsl;

import org.scanwright.cloud.PointCloud;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;

/**
 * The words of a script, for every language. A shape word takes a name and a map of options, both optional, and
 * returns the object that it added: {@code box("wall", Map.of("size", List.of(0.2, 6, 3)))}.
 */
public interface Vocabulary {
    Workbench getWorkbench();

    default Scene getScene() {
        return getWorkbench().getSimulation().getScene();
    }

    /** Runs code that adds objects. If it fails, none of them stays. */
    default Scene scene(Runnable additions) {
        getScene().addAllOrNone(additions);
        return getScene();
    }

    /** Makes the noise of the scans that follow repeatable. */
    default void seed(Object seed) {
        getWorkbench().setSeed(Arguments.wholeLong("seed", seed));
    }

    default long getSeed() {
        return getWorkbench().getSimulation().getSeed();
    }

    default PointCloud load(Object file) {
        return PointCloud.load(getWorkbench().findFile(Arguments.path("file", file)));
    }

    default SceneObject ground(Object... nameAndOptions) {
        return getWorkbench().add(ShapeWord.GROUND, nameAndOptions);
    }

    default SceneObject box(Object... nameAndOptions) {
        return getWorkbench().add(ShapeWord.BOX, nameAndOptions);
    }

    default SceneObject sphere(Object... nameAndOptions) {
        return getWorkbench().add(ShapeWord.SPHERE, nameAndOptions);
    }

    default SceneObject cylinder(Object... nameAndOptions) {
        return getWorkbench().add(ShapeWord.CYLINDER, nameAndOptions);
    }

    default SceneObject cone(Object... nameAndOptions) {
        return getWorkbench().add(ShapeWord.CONE, nameAndOptions);
    }

    default SceneObject mesh(Object... nameAndOptions) {
        return getWorkbench().add(ShapeWord.MESH, nameAndOptions);
    }

    default SceneObject instance(Object... nameAndOptions) {
        return getWorkbench().add(ShapeWord.INSTANCE, nameAndOptions);
    }
}
