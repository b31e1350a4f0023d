package org.scanwright.physics;

/** One return of a ray or a pulse, before it becomes a point. It holds only during the call of an {@link Effect}. */
public interface Echo {
    /** The true distance to the surface, in metres. */
    double getRange();

    /** The distance at which the point will lie, with all errors so far. */
    double getMeasuredRange();

    void setMeasuredRange(double metres);

    /** From 0 to 255 for a plain ray, and nanowatts for a pulse. */
    double getIntensity();

    void setIntensity(double intensity);

    /** Radians between the ray and the surface's normal. */
    double getIncidence();

    double getReflectance();

    int getLabel();

    /** When its ray was fired, in seconds. */
    double getTime();

    /** The name of what it came from. */
    String getObjectName();

    /** Any other column, such as nz, station or returnNumber. It has no position yet. */
    double value(String column);

    /** Gives no point for this echo. */
    void drop();

    /** A random number from 0 to 1. It follows from the seed, the scan, the echo and the effect's name. */
    double uniform();

    /** The same from the normal distribution with mean 0 and deviation 1. */
    double gaussian();
}
