package org.scanwright.io;

import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.scene.Mask;

/**
 * How a model's materials are to be read.
 *
 * @param channel null for each mask's own
 * @param cutoff null for each mask's own
 */
public record SurfaceChoices(
        ImageChoice texture,
        ImageChoice mask,
        Mask.@Nullable Channel channel,
        @Nullable Double cutoff) {
    public static final SurfaceChoices USUAL = new SurfaceChoices(ImageChoice.Plain.USUAL, ImageChoice.Plain.USUAL);
    public static final SurfaceChoices NO_IMAGES = new SurfaceChoices(ImageChoice.Plain.NONE, ImageChoice.Plain.NONE);

    public SurfaceChoices {
        if (cutoff != null) {
            Checks.between("cutoff", cutoff, 0, 1);
        }
    }

    public SurfaceChoices(ImageChoice texture, ImageChoice mask) {
        this(texture, mask, null, null);
    }

    public SurfaceChoices withChannel(Mask.Channel newChannel) {
        return new SurfaceChoices(texture, mask, newChannel, cutoff);
    }

    public SurfaceChoices withCutoff(double newCutoff) {
        return new SurfaceChoices(texture, mask, channel, newCutoff);
    }

    /** True if anything is asked of masks that a model without any cannot give. */
    @Internal
    public boolean expectMasks() {
        return mask != ImageChoice.Plain.NONE && (mask != ImageChoice.Plain.USUAL || channel != null || cutoff != null);
    }
}
