package org.scanwright.survey.internal;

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
