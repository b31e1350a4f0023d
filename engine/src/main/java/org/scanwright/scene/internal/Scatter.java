package org.scanwright.scene.internal;

import org.scanwright.base.QuickMath;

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
        // The power is below exp(-exponent * (1 - toMirrored)), and from exp(-50) on it is lost in rounding.
        boolean glints = glossShare > 0 && toMirrored > 0 && (exponent * (1 - toMirrored) < 50 || plain < 1e-5);
        return glints ? plain + glossShare * QuickMath.pow(toMirrored, exponent) : plain;
    }
}
