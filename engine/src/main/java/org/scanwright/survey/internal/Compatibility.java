package org.scanwright.survey.internal;

import java.util.Set;

/**
 * Where a survey does as another program would, so that a file written for that program gives the same geometry.
 *
 * @param program its name, for warnings
 * @param scanRateHint follows the message that a scan rate is missing
 * @param endHint follows the advice on how to end a leg
 */
public record Compatibility(Set<Quirk> quirks, String program, String scanRateHint, String endHint) {
    public static final Compatibility NONE = new Compatibility(Set.of(), "", "", ", such as head: [0, 360.deg]");

    /** One way to differ from a survey that a script describes. */
    public enum Quirk {
        /** An excessive or idle setting gives a warning and not an error. An idle 0 gives neither. */
        TOLERATES_SETTINGS,
        /** Nothing stands in for a scan rate, a head's speed or an oscillating mirror's angle that is left out. */
        NO_USUAL_SETTINGS,
        /** Angles were written in degrees, so a large one is no slip of units. */
        ANGLES_IN_DEGREES,
        /** Offsets are added as if the platform faced the world's y. */
        OFFSETS_DO_NOT_TURN,
        /** Attitude noise turns the beam, and not the platform. */
        NOISE_TURNS_BEAM,
        /** A head stops once it is past its stop, not at it. */
        HEAD_PASSES_STOP,
        /** A polygon without a scan rate stands still, which describes a spinning lidar. */
        POLYGON_MAY_REST,
        /** A polygon's lowest and highest angle overrule its scan angle. */
        LIMITS_OVERRULE_ANGLE,
        /** A polygon's angle is a running sum, whose rounding decides the length of a line. */
        POLYGON_SUMS_STEPS,
        /** A fan ends one fibre short of its far side. */
        FAN_ENDS_SHORT,
        /** A conic mirror runs at its top rate. */
        CONE_AT_TOP_RATE
    }

    public boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }
}
