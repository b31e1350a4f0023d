package org.scanwright.io.internal.model.terrain;

import org.scanwright.base.Wording;

/** From the value that a raster stores to a height. */
record HeightScale(double factor, double offset) {
    static final HeightScale NONE = new HeightScale(1, 0);

    boolean isNone() {
        return factor == 1 && offset == 0;
    }

    double apply(double value) {
        return value * factor + offset;
    }

    HeightScale times(double other) {
        return new HeightScale(factor * other, offset * other);
    }

    @Override
    public String toString() {
        return "the scale " + Wording.number(factor) + " and the offset " + Wording.number(offset);
    }
}
