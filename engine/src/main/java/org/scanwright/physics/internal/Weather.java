package org.scanwright.physics.internal;

import org.scanwright.base.Checks;
import org.scanwright.base.Settings;
import org.scanwright.base.Words;

/**
 * Fog or rain between a lidar and what it sees. Fog follows Kim's model of visibility, and rain that of Goodin and
 * others (Electronics 8(1):89, 2019), whose rule for a lost return serves for fog too.
 *
 * @param extinction per metre
 * @param noiseShare the deviation that it adds to a range, as a share of that range
 */
public record Weather(String name, double extinction, double noiseShare) {
    public static final Weather CLEAR = new Weather("clear", 0, 0);
    public static final double CLEAR_VISIBILITY_M = 1000;
    public static final double HEAVIEST_RAIN_MM_PER_H = 200;

    /** A lidar's range is that at which it just sees a matt target of this reflectance in clear air. */
    private static final double RATED_REFLECTANCE = 0.9;

    public static Weather fog(double visibilityM, double wavelengthNm) {
        if (!(visibilityM > 0 && visibilityM <= CLEAR_VISIBILITY_M)) {
            throw new IllegalArgumentException(
                    "fog is the visibility in metres, and must be above 0 and at most 1000, which is clear air; got "
                            + Words.number(visibilityM));
        }
        double exponent = Math.max(0, visibilityM / 1000 - 0.5);
        return visibilityM == CLEAR_VISIBILITY_M
                ? CLEAR
                : new Weather(
                        "fog with a visibility of " + Settings.text(visibilityM) + " m",
                        3.91 / visibilityM * StrictMath.pow(wavelengthNm / 550, -exponent),
                        0);
    }

    public static Weather rain(double mmPerHour) {
        Checks.between("rain, in mm/h,", mmPerHour, 0, HEAVIEST_RAIN_MM_PER_H);
        double wetness = -StrictMath.expm1(-mmPerHour);
        return new Weather(
                "rain of " + Settings.text(mmPerHour) + " mm/h",
                0.01 * StrictMath.pow(mmPerHour, 0.6),
                0.02 * wetness * wetness);
    }

    public boolean isClear() {
        return extinction == 0;
    }

    /** The share of the light that gets there and back. */
    public double transmission(double rangeM) {
        return isClear() ? 1 : StrictMath.exp(-2 * extinction * rangeM);
    }

    /** In clear air no return is lost within the lidar's range, however dark its target. */
    public boolean loses(double rangeM, double reflectance, double ratedRangeM) {
        return !isClear()
                && reflectance * transmission(rangeM) * ratedRangeM * ratedRangeM < RATED_REFLECTANCE * rangeM * rangeM;
    }
}
