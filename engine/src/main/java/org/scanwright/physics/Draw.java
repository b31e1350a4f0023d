package org.scanwright.physics;

import org.scanwright.base.Wording;

/**
 * One random number, and what it did.
 *
 * @param normal true if it is from the standard normal distribution, false if uniform from 0 to 1
 * @param effect what it added to a measurement or a pose; for a free path, the optical depth
 * @param unit empty for a number that a user's effect drew
 */
public record Draw(String name, boolean normal, double value, double effect, String unit) {
    @Override
    public String toString() {
        return name + ": drew " + Wording.number(value) + (normal ? " from N(0, 1)" : " from 0 to 1")
                + (unit.isEmpty()
                        ? ""
                        : ", which the settings turn into " + (effect > 0 ? "+" : "") + Wording.number(effect) + " "
                                + unit);
    }
}
