package org.scanwright.survey.internal;

import org.joml.Matrix3d;

/** A deflector's motion during one leg. Steps are counted from 1, and any of them can be asked for. */
public interface Sweep {
    /** The mirror's angle. */
    double angleRad(long step);

    /** Turns a frame so that its x is the beam. The angle is {@link #angleRad}, with any error. */
    default void deflect(long step, double angleRad, Matrix3d frame) {
        Turns.about(Turns.Y, -angleRad, frame);
    }

    /** How many of the steps up to and with this one fire a pulse. */
    default long firedUpTo(long step) {
        return step;
    }

    default boolean fires(long step) {
        return firedUpTo(step) > firedUpTo(step - 1);
    }
}
