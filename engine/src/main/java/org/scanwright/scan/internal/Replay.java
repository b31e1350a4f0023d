package org.scanwright.scan.internal;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.Draw;
import org.scanwright.physics.Waveform;
import org.scanwright.scan.SubRay;

/**
 * One ray or pulse, fired again.
 *
 * @param measured a block of the one point that it gave
 * @param origin this and the next are the true ray, in the scene
 * @param air names what dimmed it
 * @param transmission the share of its light that the air let there and back
 * @param subRays empty for a plain ray, which has no waveform
 */
public record Replay(
        ScannedBlock measured,
        Point3d origin,
        Point3d direction,
        Map<String, Double> angles,
        List<Draw> draws,
        String air,
        double transmission,
        List<SubRay> subRays,
        @Nullable Waveform waveform) {}
