package org.scanwright.survey.internal;

import java.util.Set;

/**
 * Where a survey does as another program would, so that a file written for that program gives the same geometry.
 *
 * @param program its name, for warnings
 * @param scanRateHint follows the message that a scan rate is missing
 * @param endHint follows the advice on how to end a leg
 */
public record Compatibility(Set<Quirk> quirks, String program, String scanRateHint, String endHint) {
    public static final Compatibility NONE = new Compatibility(Set.of(), "", "", ", such as head: [0, 360.deg]");

    public boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }
}
