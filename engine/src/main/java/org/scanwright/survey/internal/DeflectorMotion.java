package org.scanwright.survey.internal;

import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.joml.Matrix3d;
import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.internal.Turns;

/** A deflector's motion during one leg. Steps are counted from 1, and any of them can be asked for. */
public interface DeflectorMotion {
    /** The beam stays where it is, and each step is a line. */
    DeflectorMotion STILL = of(step -> 0, new Raster(1, step -> step, step -> 0));

    /**
     * How the steps that fire form parallel lines.
     *
     * @param line by step; it counts on from any number
     * @param place by step, from 0 at the lowest angle
     */
    record Raster(long places, LongUnaryOperator line, LongUnaryOperator place) {}

    static DeflectorMotion of(LongToDoubleFunction angles, Raster raster) {
        return new DeflectorMotion() {
            @Override
            public double angleRad(long step) {
                return angles.applyAsDouble(step);
            }

            @Override
            public Raster raster() {
                return raster;
            }
        };
    }

    /** Null if it draws no lines. */
    default @Nullable Raster raster() {
        return null;
    }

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
