package org.scanwright.dsl.internal.shapes;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;
import org.scanwright.scan.Hit;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;

/** Stands objects on the upper side of others. */
public final class SupportSurface {
    private static final Vector3dc DOWN = new Vector3d(0, 0, -1);
    private static final int SIDES_TRIED = 8;

    private final Scene ground = new Scene();

    public SupportSurface(List<SceneObject> supports) {
        supports.forEach(support -> ground.add(support.instance(support.getName())));
    }

    /**
     * Moves an object's origin up or down to {@code above} the ground, and returns false if there is none there. On a slope,
     * a foot of this radius sinks until no side of it floats.
     */
    boolean stand(SceneObject object, double above, double footRadius) {
        Point3d at = object.getPosition();
        double lowest = heightAt(at.x, at.y);
        if (Double.isNaN(lowest)) {
            return false;
        }
        for (int side = 0; side < SIDES_TRIED && footRadius > 0; side++) {
            double angle = 2 * Math.PI * side / SIDES_TRIED;
            double height =
                    heightAt(at.x + footRadius * StrictMath.cos(angle), at.y + footRadius * StrictMath.sin(angle));
            lowest = height < lowest ? height : lowest;
        }
        object.moveTo(new Point3d(at.x, at.y, lowest + above));
        return true;
    }

    /** NaN where there is no ground. */
    public double heightAt(double x, double y) {
        Bounds bounds = ground.getBounds();
        Hit hit = bounds.isEmpty() ? null : Hit.cast(ground, new Vector3d(x, y, bounds.maxZ() + 1), DOWN);
        return hit == null ? Double.NaN : hit.point().z;
    }

    IllegalArgumentException notBelow(SceneObject object) {
        return new IllegalArgumentException("'" + object.getName() + "' at " + object.getPosition()
                + " cannot stand on '" + name()
                + "', which has no surface there. It spans " + bounds());
    }

    /** Of the first support. */
    public String name() {
        return ground.getObjects().get(0).getName();
    }

    public Bounds bounds() {
        return ground.getBounds();
    }
}
