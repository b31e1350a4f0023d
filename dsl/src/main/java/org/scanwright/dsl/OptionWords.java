package org.scanwright.dsl;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All the words that take named options, for tools that offer them. */
public final class OptionWords {
    private OptionWords() {}

    /** Each word with its options. */
    public static Map<String, List<String>> all() {
        Map<String, List<String>> all = new LinkedHashMap<>();
        Arrays.stream(ShapeWord.values()).forEach(shape -> all.put(shape.word(), shape.options()));
        all.put("scannerArray", Instruments.ARRAY_OPTIONS);
        all.put("pose", Instruments.POSE_OPTIONS);
        all.put("show", PictureWords.SHOW_OPTIONS);
        all.put("snapshot", PictureWords.SNAPSHOT_OPTIONS);
        all.put("panorama", PictureWords.PANORAMA_OPTIONS);
        all.put("preview", PictureWords.PREVIEW_OPTIONS);
        all.put("plot", ChartWords.PLOT_OPTIONS);
        all.put("histogram", ChartWords.HISTOGRAM_OPTIONS);
        return all;
    }
}
