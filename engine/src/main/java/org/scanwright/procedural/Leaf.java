package org.scanwright.procedural;

import java.util.Arrays;
import org.scanwright.geometry.Transform;
import org.scanwright.scene.Bitmap;
import org.scanwright.scene.Color;
import org.scanwright.scene.Mask;
import org.scanwright.scene.Material;
import org.scanwright.scene.Texture;

/** The rectangle on which a kind of tree has its foliage, and the image that cuts the leaf out of it. */
final class Leaf {
    static final double WIDTH_PER_LENGTH = 0.6;
    private static final int PIXELS = 64;

    final Material material;
    /** How much of the rectangle the mask leaves. */
    final double opaqueShare;

    Leaf(Tree.Kind kind) {
        Color green = Color.parse(kind == Tree.Kind.CONIFER ? "#2c5e34" : "#4f8f32");
        int[] argb = new int[PIXELS * PIXELS];
        Arrays.setAll(argb, pixel -> {
            double along = (pixel % PIXELS + 0.5) / PIXELS;
            double across = Math.abs(2 * (Math.floorDiv(pixel, PIXELS) + 0.5) / PIXELS - 1);
            boolean rib = across < 0.06;
            boolean solid = kind == Tree.Kind.CONIFER ? onSpray(along, across) || rib : onBlade(along, across);
            double light = (rib ? 1.35 : 0.8 + 0.4 * along) / 255;
            Color color = Color.ofShares(light * green.red(), light * green.green(), light * green.blue());
            return solid ? color.argb() : color.rgb();
        });
        opaqueShare =
                (double) Arrays.stream(argb).filter(pixel -> pixel >>> 24 != 0).count() / argb.length;
        Texture texture =
                new Texture(new Bitmap(PIXELS, argb), Transform.IDENTITY, Texture.Wrap.CLAMP, Texture.Wrap.CLAMP);
        material = new Material("leaves", green, texture, new Mask(texture), Labels.LEAVES, 0.45);
    }

    /** Widest a little before the middle, and pointed at the tip. */
    private static boolean onBlade(double along, double across) {
        return across < StrictMath.sin(Math.PI * StrictMath.pow(along, 0.75));
    }

    /** Needles that lean toward the tip. */
    private static boolean onSpray(double along, double across) {
        double root = 8 * (along - 0.2 * across);
        return across < Math.sqrt(1 - along) && root - Math.floor(root) < 0.6;
    }
}
