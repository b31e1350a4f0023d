package org.scanwright.bench;

import org.joml.Vector3d;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Pose;
import org.scanwright.geometry.SteadyMotion;
import org.scanwright.geometry.Trajectory;
import org.scanwright.instrument.Actor;
import org.scanwright.instrument.Profile;
import org.scanwright.instrument.Scenario;
import org.scanwright.procedural.Building;
import org.scanwright.procedural.Car;
import org.scanwright.procedural.Labels;
import org.scanwright.procedural.Pedestrian;
import org.scanwright.procedural.Terrain;
import org.scanwright.procedural.Tree;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;

/** A street of 240 m with a million triangles, all within a lidar's range of its middle, and traffic on it. */
final class Street {
    static final int ACTORS = 20;

    private static final double LENGTH_M = 240;

    private Street() {}

    /** Paving in cells of 0.2 m, two rows of houses, and trees along both kerbs. No model is shared. */
    static Scene scene() {
        Scene scene = new Scene();
        scene.add("road", new Terrain(LENGTH_M, 26, 0.1, 30, 0.2).model(1));
        for (int i = 0; i < 32; i++) {
            scene.add("house" + i, Building.model(new Vector3d(13, 10, 9 + 3 * (i % 3)), i % 3 == 0, i))
                    .moveTo(new Vector3d(15 * (i >> 1) - 112.5, i % 2 == 0 ? 17.5 : -17.5, 0));
        }
        for (int i = 0; scene.getTriangleCount() < 1_000_000; i++) {
            // The golden ratio spreads any number of them evenly.
            scene.add("tree" + i, Tree.of(Tree.Kind.BROADLEAF, 11).model(i))
                    .moveTo(new Vector3d(0.95 * LENGTH_M * ((i * 0.618034) % 1 - 0.5), i % 2 == 0 ? 9 : -9, 0));
        }
        return scene;
    }

    /** The host at 14 m/s, 14 cars in four lanes, and 6 pedestrians. */
    static Scenario traffic(Scene scene) {
        Profile car = Profile.of(Labels.CAR, new SceneObject("car", Car.model(Car.usualSize(), 1)), new Vector3d());
        Profile walker =
                Profile.of(Labels.PEDESTRIAN, new SceneObject("walker", Pedestrian.model(1.75, 1)), new Vector3d());
        Scenario scenario = new Scenario(scene, car).add(new Actor(100, null, along(-14, -1.8, 14)));
        for (int i = 1; i <= ACTORS; i++) {
            double lane = i <= 14 ? 3.6 * (i % 4) - 5.4 : i % 2 == 0 ? 11 : -11;
            scenario.add(new Actor(
                    i,
                    i <= 14 ? car : walker,
                    along(i <= 14 ? 9.0 * i - 70 : 11.0 * (i - 17), lane, Math.signum(-lane) * (i <= 14 ? 14 : 1.4))));
        }
        return scenario;
    }

    private static Trajectory along(double x, double y, double speed) {
        return new SteadyMotion(
                new Pose(new Vector3d(x, y, 0), Basis.turned(0, 0, speed < 0 ? Math.PI : 0)),
                0,
                new Vector3d(speed, 0, 0),
                new Vector3d(0, 0, 0.02));
    }
}
