package org.scanwright.dsl.groovy.internal.extension;

/** Groovy's unit literals: {@code 90.deg} in radians, {@code 5.cm} in metres. */
public final class UnitMethods {
    private UnitMethods() {}

    public static double getDeg(Number degrees) {
        return Math.toRadians(degrees.doubleValue());
    }

    public static double getRad(Number radians) {
        return radians.doubleValue();
    }

    public static double getMrad(Number milliradians) {
        return milliradians.doubleValue() / 1000;
    }

    public static double getKm(Number kilometres) {
        return kilometres.doubleValue() * 1000;
    }

    public static double getM(Number metres) {
        return metres.doubleValue();
    }

    public static double getCm(Number centimetres) {
        return centimetres.doubleValue() / 100;
    }

    public static double getNm(Number nanometres) {
        return nanometres.doubleValue() / 1e9;
    }

    public static double getNs(Number nanoseconds) {
        return nanoseconds.doubleValue() / 1e9;
    }

    /** Groovy reads {@code 100.kHz} through a getter with this spelling. */
    public static double getkHz(Number kilohertz) {
        return kilohertz.doubleValue() * 1000;
    }

    public static double getMm(Number millimetres) {
        return millimetres.doubleValue() / 1000;
    }
}
