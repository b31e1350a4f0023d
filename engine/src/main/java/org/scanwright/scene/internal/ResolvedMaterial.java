package org.scanwright.scene.internal;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scanwright.scene.Color;
import org.scanwright.scene.Mask;
import org.scanwright.scene.Part;

/**
 * One part of one object, as a scan meets it.
 *
 * @param paint the object's own colour, which covers textures and vertex colours
 * @param recorded false if it stops rays but gives no points
 * @param tags its values in the columns that the user has added
 */
public record ResolvedMaterial(
        Part part,
        int label,
        double reflectance,
        @Nullable Color paint,
        @Nullable Mask mask,
        boolean recorded,
        Map<String, Double> tags) {
    public ResolvedMaterial unrecorded(boolean seenThrough) {
        return new ResolvedMaterial(part, label, reflectance, paint, seenThrough ? Mask.CLEAR : mask, false, tags);
    }
}
