package org.scanwright.scene.internal;

import org.jspecify.annotations.Nullable;
import org.scanwright.scene.Color;
import org.scanwright.scene.Mask;
import org.scanwright.scene.Part;

/**
 * One part of one object, as a scan meets it.
 *
 * @param paint the object's own colour, which covers textures and vertex colours
 * @param recorded false if it stops rays but gives no points
 */
public record ResolvedMaterial(
        Part part,
        int label,
        double reflectance,
        @Nullable Color paint,
        @Nullable Mask mask,
        boolean recorded) {
    public ResolvedMaterial unrecorded(boolean seenThrough) {
        return new ResolvedMaterial(part, label, reflectance, paint, seenThrough ? Mask.CLEAR : mask, false);
    }
}
