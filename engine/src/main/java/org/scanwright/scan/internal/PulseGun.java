package org.scanwright.scan.internal;

import java.util.Map;
import org.joml.Vector3dc;

/** Fires the pulses of one {@link PulseSource}, in any order. Use one per thread. */
public interface PulseGun {
    /** Fires a shot, and adds a point for each of its returns. False if the shot fires no pulse. */
    boolean measure(long shot, PulseBlock.Builder points);

    /** It holds the last pulse. */
    PulseMeter meter();

    /** Where the last pulse left, as the instrument believes and in the frame of its points. */
    Vector3dc origin();

    /** The same for its direction. */
    Vector3dc direction();

    /** The angles that aimed the last pulse, by name. */
    Map<String, Double> angles();
}
