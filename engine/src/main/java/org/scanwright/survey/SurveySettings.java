package org.scanwright.survey;

import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.scanwright.base.Settings;
import org.scanwright.cloud.Provenance;
import org.scanwright.scan.internal.PlanSettings;
import org.scanwright.scene.internal.Snapshot;

/** Words a survey's settings for the record that its points keep. Lengths are metres, and angles radians. */
final class SurveySettings {
    private static final int LEGS_LISTED = 60;

    private SurveySettings() {}

    static Provenance of(String name, List<LegPlan> legs, Snapshot scene, long seed, long scanNumber) {
        return Provenance.of(seed, settings -> {
            Rig rig = legs.get(0).rig;
            settings.put("scan number", scanNumber).put("survey", name).put("instrument", rig.device());
            PlanSettings.describe(scene, settings);
            Channel first = rig.device().channels().get(0);
            first.error().describe(settings);
            first.pulse().describe(settings);
            rig.noise().describe(settings);
            settings.put("mount", PlanSettings.text(rig.mount()))
                    .put("legs", legs.size())
                    .put("pulses", legs.stream().mapToLong(LegPlan::pulseCount).sum());
            legs.stream().limit(LEGS_LISTED).forEach(leg -> describe(leg, settings));
        });
    }

    private static void describe(LegPlan plan, Settings settings) {
        Track track = plan.leg.track();
        String own = new TreeMap<>(plan.leg.settings())
                .entrySet().stream()
                        .map(setting -> ", "
                                + setting.getKey()
                                        .name()
                                        .toLowerCase(Locale.ROOT)
                                        .replace('_', ' ') + " " + Settings.text(setting.getValue()))
                        .collect(Collectors.joining());
        settings.put(
                "leg " + plan.number,
                "from",
                track.positionAt(track.start()),
                "to",
                track.positionAt(track.start() + plan.seconds()),
                "in",
                plan.seconds(),
                (plan.leg.active() ? "s" + own : "s, resting")
                        + (plan.leg.mount() == null ? "" : ", mount " + PlanSettings.text(plan.mount)));
    }
}
