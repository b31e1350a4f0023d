package org.scanwright.survey;

import org.scanwright.Internal;
import org.scanwright.geometry.Pose;
import org.scanwright.survey.internal.Compatibility;

/**
 * A scanner on its platform.
 *
 * @param mount in the platform's frame: x forward, y left, z up
 */
public record Rig(
        Device device,
        Pose mount,
        PoseNoise noise,
        @Internal Compatibility compatibility) {
    public Rig(Device device, Pose mount) {
        this(device, mount, PoseNoise.NONE, Compatibility.NONE);
    }
}
