package org.scanwright.instrument;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Transform;
import org.scanwright.procedural.Labels;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;
import org.scanwright.scene.internal.Snapshot;

/**
 * What an actor is and looks like. Any number of actors may share one.
 *
 * @param classId the label of its points
 * @param box round its body, in its own frame: x forward, y left, z up
 */
public record Profile(int classId, Bounds box, @Internal Snapshot body) {
    /** A box the size of a saloon car. */
    public static Profile usual() {
        return box(Labels.CAR, new Vector3d(4.7, 1.8, 1.4), new Vector3d(), 0.5);
    }

    @Internal
    public Profile {
        Checks.between("classId", classId, 0, Integer.MAX_VALUE);
    }

    /** It stands on z = 0, and its origin lies {@code originOffset} from the middle of its underside. */
    public static Profile box(int classId, Vector3dc size, Vector3dc originOffset, double reflectance) {
        Mesh box = Mesh.box(
                Checks.length("length", size.x()), Checks.length("width", size.y()), Checks.length("height", size.z()));
        return fitted(classId, new SceneObject("box", box).setReflectance(reflectance), size, originOffset);
    }

    /** An object that is stretched to this size, and then stands as a box would. */
    public static Profile fitted(int classId, SceneObject object, Vector3dc size, Vector3dc originOffset) {
        Snapshot own = alone(object);
        Vector3d factors = new Vector3d(1);
        for (int axis = 0; axis < 3; axis++) {
            double extent = own.bounds().getSize().get(axis);
            // A flat shape stays flat.
            factors.setComponent(axis, extent > 0 ? size.get(axis) / extent : 1);
        }
        Vector3d shift = own.bounds()
                .getCenter()
                .mul(factors)
                .negate()
                .add(0, 0, size.z() / 2)
                .sub(originOffset);
        Snapshot body = own.moved(Transform.of(new Matrix3d().scaling(factors), shift));
        return new Profile(classId, body.bounds(), body);
    }

    /** An object as it stands, with the actor's origin at {@code originOffset} in the object's world. */
    public static Profile of(int classId, SceneObject object, Vector3dc originOffset) {
        Snapshot body =
                alone(object).moved(Transform.translation(-originOffset.x(), -originOffset.y(), -originOffset.z()));
        return new Profile(classId, body.bounds(), body);
    }

    private static Snapshot alone(SceneObject object) {
        Scene scene = new Scene();
        scene.add(object.instance(object.getName()));
        return scene.snapshot();
    }

    public double getLength() {
        return box.getSize().x;
    }

    public double getWidth() {
        return box.getSize().y;
    }

    public double getHeight() {
        return box.getSize().z;
    }

    @Override
    public String toString() {
        return "class " + classId + ", " + Wording.number(getLength()) + " x " + Wording.number(getWidth()) + " x "
                + Wording.number(getHeight()) + " m";
    }
}
