package org.scanwright.scene;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Shape;
import org.scanwright.geometry.Transform;

/**
 * A named shape with a place and a surface. The shape is stood up, scaled, rotated and moved, in that order. Changes
 * show in the next scan and leave earlier clouds alone.
 */
public final class SceneObject {
    private static final double SMALLEST_SCALE = 1e-9;

    private final String name;
    private final Shape shape;
    private UpAxis up = UpAxis.Z;
    private Vector3dc scale = new Vector3d(1);
    private Vector3dc rotationRad = new Vector3d();
    private Vector3dc position = new Vector3d();
    private int label;
    private double reflectance = 0.5;
    private Color color = Color.GREY;
    private int layer;

    private @Nullable Scene scene;
    private int id;
    private @Nullable Placed placed;

    public SceneObject(String name, Shape shape) {
        if (name.isBlank()) {
            throw new IllegalArgumentException("an object's name must not be blank");
        }
        this.name = name;
        this.shape = shape;
    }

    /** A new object like this one. It shares the shape, so it costs almost no memory. */
    public SceneObject instance(String newName) {
        SceneObject copy = new SceneObject(newName, shape);
        copy.up = up;
        copy.scale = scale;
        copy.rotationRad = rotationRad;
        copy.position = position;
        copy.label = label;
        copy.reflectance = reflectance;
        copy.color = color;
        copy.layer = layer;
        return copy;
    }

    public String getName() {
        return name;
    }

    /** The value of the {@code object} column on this object's points: 1 for the first one added, and so on. */
    public int getId() {
        return id;
    }

    public Shape getShape() {
        return shape;
    }

    public Bounds getBounds() {
        return placed().bounds();
    }

    public Transform getTransform() {
        Matrix3d linear = Transform.rotation(rotationRad).scale(scale).mul(up.toZ());
        return Transform.of(linear, position);
    }

    /** A copy: changing it does not move the object. */
    public Point3d getPosition() {
        return new Point3d(position);
    }

    public SceneObject moveTo(Vector3dc position) {
        this.position = Checks.point("position", position);
        return changed();
    }

    public SceneObject moveBy(Vector3dc offset) {
        return moveTo(Checks.point("offset", offset).add(position));
    }

    public Point3d getRotation() {
        return new Point3d(rotationRad);
    }

    /** Turns about the x axis, then y, then z, through the object's position. */
    public SceneObject rotateTo(Vector3dc anglesRad) {
        rotationRad = Checks.point("rotate", anglesRad);
        return changed();
    }

    public Point3d getScale() {
        return new Point3d(scale);
    }

    /** A negative factor mirrors. */
    public SceneObject scaleTo(Vector3dc factors) {
        Vector3d checked = Checks.point("scale", factors);
        if (Math.abs(checked.get(checked.minComponent())) < SMALLEST_SCALE
                || Math.abs(checked.get(checked.maxComponent())) > 1 / SMALLEST_SCALE) {
            throw new IllegalArgumentException("scale must not be 0: each factor's size must be between 1e-9 and 1e+9, "
                    + "got " + Words.vector(checked));
        }
        scale = checked;
        return changed();
    }

    public UpAxis getUp() {
        return up;
    }

    public SceneObject setUp(UpAxis up) {
        this.up = up;
        return changed();
    }

    public int getLabel() {
        return label;
    }

    public SceneObject setLabel(int label) {
        this.label = (int) Checks.between("label", label, 0, Integer.MAX_VALUE);
        return changed();
    }

    public double getReflectance() {
        return reflectance;
    }

    public SceneObject setReflectance(double reflectance) {
        this.reflectance = Checks.between("reflectance", reflectance, 0, 1);
        return changed();
    }

    public Color getColor() {
        return color;
    }

    public SceneObject setColor(Color color) {
        this.color = color;
        return changed();
    }

    public int getLayer() {
        return layer;
    }

    public SceneObject setLayer(int layer) {
        this.layer = (int) Checks.between("layer", layer, 0, Integer.MAX_VALUE);
        return changed();
    }

    private SceneObject changed() {
        placed = null;
        if (scene != null) {
            scene.changed();
        }
        return this;
    }

    void join(Scene newScene, int newId) {
        if (scene != null) {
            throw new IllegalArgumentException("'" + name + "' is in a scene already; add an instance of it instead");
        }
        scene = newScene;
        id = newId;
        changed();
    }

    void leave() {
        changed();
        scene = null;
    }

    Placed placed() {
        if (placed == null) {
            Transform toWorld = getTransform();
            // Sharing the identity keeps it in the cache.
            Transform toLocal = toWorld.onlyTranslates()
                    ? Transform.IDENTITY
                    : Transform.of(toWorld.linear().invert(), new Vector3d());
            placed = new Placed(
                    id,
                    name,
                    shape,
                    toWorld,
                    toLocal,
                    !toWorld.onlyTranslates(),
                    shape.bounds(toWorld),
                    label,
                    reflectance,
                    color,
                    layer);
        }
        return placed;
    }

    @Override
    public String toString() {
        return "'" + name + "': " + shape + " at " + Words.vector(position) + ", label " + label
                + (layer == 0 ? "" : ", layer " + layer);
    }
}
