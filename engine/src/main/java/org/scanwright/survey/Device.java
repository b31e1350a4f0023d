package org.scanwright.survey;

import java.util.List;
import java.util.function.UnaryOperator;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;

/**
 * A survey's scanner. All its channels fire at each step.
 *
 * @param pulseRate for a leg that gives none
 * @param mostHeadSpeed radians a second
 */
public record Device(String name, List<Channel> channels, double pulseRate, double mostHeadSpeed) {
    private static final int MOST_CHANNELS = 4096;

    public Device {
        channels = List.copyOf(channels);
        Checks.between("the number of channels", channels.size(), 1, MOST_CHANNELS);
    }

    public Device withEach(UnaryOperator<Channel> change) {
        return new Device(name, channels.stream().map(change).toList(), pulseRate, mostHeadSpeed);
    }

    /** True if only its head moves the beams. */
    public boolean spins() {
        return channels.stream().allMatch(channel -> channel.deflector() == Deflector.FIXED);
    }

    @Override
    public String toString() {
        return name + ": " + (channels.size() > 1 ? channels.size() + " channels, " : "")
                + channels.get(0).deflector() + ", " + Wording.count(pulseRate, "pulse") + " a second";
    }
}
