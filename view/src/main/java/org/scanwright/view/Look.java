package org.scanwright.view;

import java.util.EnumMap;
import java.util.Map;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Words;
import org.scanwright.scene.Color;

/** The choices for a picture. What is left unset is chosen to suit the exhibit. */
public final class Look {
    /** The name under which red, green and blue colour the points together. */
    public static final String TRUE_COLOR = "rgb";

    private static final int LONGEST_SIDE = 8192;
    private static final int SHORTEST_SIDE = 64;

    @Nullable
    String color;

    @Nullable
    Palette palette;

    double @Nullable [] limits;
    double pointSize;

    @Nullable
    Viewpoint view;

    @Nullable
    Vector3dc from;

    @Nullable
    Vector3dc lookAt;

    double zoom = 1;

    @Nullable
    Double cutAbove;

    int width = 1600;
    int height = 1000;
    final Map<Layer, Boolean> layers = new EnumMap<>(Layer.class);
    String title = "";
    Color background = Color.ofRgb(0x14181f);
    int maxPoints = Integer.MAX_VALUE;

    /** What can be left out of a picture. */
    public enum Layer {
        SCENE,
        /** With their fields of view and their paths. */
        SCANNERS,
        RAYS,
        /** With the scale bar and the axes. */
        LEGEND,
        /** The darkening of points by their depth. */
        SHADING
    }

    /** A column, or {@link #TRUE_COLOR}. */
    public Look color(String column) {
        color = column;
        return this;
    }

    public Look palette(Palette ramp) {
        palette = ramp;
        return this;
    }

    /** The values at the two ends of the palette. */
    public Look limits(double low, double high) {
        if (Checks.finite("limits", low) >= Checks.finite("limits", high)) {
            throw new IllegalArgumentException("limits must be [low, high] with low below high, got ["
                    + Words.number(low) + ", " + Words.number(high) + "]");
        }
        limits = new double[] {low, high};
        return this;
    }

    public Look pointSize(double pixels) {
        pointSize = Checks.between("pointSize", pixels, 0.5, 30);
        return this;
    }

    public Look view(Viewpoint viewpoint) {
        view = viewpoint;
        return this;
    }

    /** Where the camera stands. */
    public Look from(Vector3dc eye) {
        from = Checks.point("from", eye);
        return this;
    }

    /** The point in the middle of the picture. */
    public Look lookAt(Vector3dc target) {
        lookAt = Checks.point("lookAt", target);
        return this;
    }

    /** 2 shows things twice as large. */
    public Look zoom(double factor) {
        zoom = Checks.between("zoom", factor, 0.2, 1000);
        return this;
    }

    /** Leaves out what lies above this height. Infinity keeps even a ceiling. */
    public Look cutAbove(double z) {
        cutAbove = z == Double.POSITIVE_INFINITY ? z : Checks.finite("cutAbove", z);
        return this;
    }

    /** In pixels. */
    public Look size(int pixelsAcross, int pixelsUp) {
        Checks.between("size", pixelsAcross, SHORTEST_SIDE, LONGEST_SIDE);
        height = (int) Checks.between("size", pixelsUp, SHORTEST_SIDE, LONGEST_SIDE);
        width = pixelsAcross;
        return this;
    }

    public Look layer(Layer layer, boolean shown) {
        layers.put(layer, shown);
        return this;
    }

    public Look title(String text) {
        title = text;
        return this;
    }

    public Look background(Color paper) {
        background = paper;
        return this;
    }

    /** A larger cloud is drawn as an even sample. */
    public Look maxPoints(int most) {
        maxPoints = Checks.positive("maxPoints", most);
        return this;
    }

    /** Of the choices that decide what is staged, for work that is done later. */
    Look forStaging() {
        Look copy = new Look();
        copy.layers.putAll(layers);
        copy.cutAbove = cutAbove;
        copy.from = from;
        copy.background = background;
        return copy;
    }

    boolean shows(Layer layer) {
        return layers.getOrDefault(layer, true);
    }

    /** For a picture 1000 pixels high: few points are drawn large. */
    static double usualPointSize(int points) {
        return Math.max(1.5, Math.min(10, 42 / Math.pow(points, 0.25)));
    }

    boolean isDark() {
        return 3 * background.red() + 6 * background.green() + background.blue() < 1400;
    }

    /** For text, as 0xRRGGBB. */
    int ink() {
        return isDark() ? 0xe8ecf1 : 0x1b2028;
    }
}
