package org.scanwright.scene.internal;

import org.apache.commons.math3.util.FastMath;

/**
 * How the light that a surface sends back falls off with the incidence. The shares add up to at most 1; what they
 * leave comes back alike at every angle.
 *
 * @param exponent the higher, the narrower the glint
 */
public record Scatter(double matteShare, double glossShare, double exponent) {
    public static final Scatter MATTE = new Scatter(1, 0, 0);
    public static final Scatter EVEN = new Scatter(0, 0, 0);

    /** 1 head-on. The glint is Phong's: the mirrored ray is twice the incidence away from the receiver. */
    public double at(double cosIncidence) {
        double plain = 1 - matteShare - glossShare + matteShare * cosIncidence;
        double toMirrored = 2 * cosIncidence * cosIncidence - 1;
        return glossShare == 0 || toMirrored <= 0 ? plain : plain + glossShare * FastMath.pow(toMirrored, exponent);
    }
}
