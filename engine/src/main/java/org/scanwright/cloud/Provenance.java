package org.scanwright.cloud;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.Internal;
import org.scanwright.base.Settings;
import org.scanwright.base.Version;
import org.scanwright.cloud.internal.Metadata;

/**
 * The seed, the settings and the version of each scan that a cloud's points came from. Files keep it as lines of
 * "name: value" in ASCII, in which each scan begins with its version.
 *
 * @param entries worded only when they are read, since most scans are never saved
 * @param leftOut the number of further scans
 */
public record Provenance(
        @Internal List<Supplier<Map<String, String>>> entries,
        @Internal long leftOut) implements Metadata.Additive {
    public static final Provenance NONE = new Provenance(List.of(), 0);
    private static final String VERSION = "version";
    private static final String SEED = "seed";
    private static final String LEFT_OUT = "further scans";
    private static final int MOST_SCANS = 50;

    // LAS has room for 65,535 bytes, and the RPly library for comments of 1,024.
    private static final int MOST_CHARACTERS = 30_000;
    private static final int LONGEST_VALUE = 900;

    /** Of one scan by this version. The code names its settings. */
    @Internal
    public static Provenance of(long seed, Consumer<Settings> describer) {
        return new Provenance(
                List.of(() -> {
                    Settings settings =
                            new Settings().put(VERSION, Version.NUMBER).put(SEED, seed);
                    describer.accept(settings);
                    return settings.asMap();
                }),
                0);
    }

    @Internal
    public static Provenance of(Metadata metadata) {
        return metadata.get(Provenance.class).orElse(NONE);
    }

    /** From what {@link #lines} gave. Other lines are passed over: they never keep a file from being read. */
    @Internal
    public static Provenance parse(Stream<String> lines) {
        List<Map<String, String>> scans = new ArrayList<>();
        long leftOut = 0;
        for (String line : lines.filter(own -> !own.startsWith("name ")).toList()) {
            String name = StringUtils.substringBefore(line, ":").strip();
            String value = unescaped(StringUtils.substringAfter(line, ":").strip());
            if (name.equals(VERSION)) {
                scans.add(new LinkedHashMap<>());
            }
            if (name.equals(LEFT_OUT)) {
                leftOut = Math.max(0, NumberUtils.toLong(value));
            } else if (!scans.isEmpty() && name.matches("[a-zA-Z0-9 ]{1,40}")) {
                scans.get(scans.size() - 1).put(name, value);
            }
        }
        return new Provenance(
                scans.stream()
                        .<Supplier<Map<String, String>>>map(scan -> () -> Collections.unmodifiableMap(scan))
                        .toList(),
                leftOut);
    }

    private static String unescaped(String text) {
        try {
            return StringEscapeUtils.unescapeJava(text);
        } catch (IllegalArgumentException e) {
            return text;
        }
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The settings of each scan, by name. */
    public List<Map<String, String>> getScans() {
        return entries.stream().map(Supplier::get).toList();
    }

    /** That of the first scan; null if none is recorded. */
    public @Nullable Long getSeed() {
        String seed = first(SEED);
        return seed != null && seed.matches("-?[0-9]+") ? NumberUtils.toLong(seed) : null;
    }

    /** The version of Scanwright that made the first scan; null if none is recorded. */
    public @Nullable String getVersion() {
        return first(VERSION);
    }

    private @Nullable String first(String name) {
        return isEmpty() ? null : entries.get(0).get().get(name);
    }

    /** The same points, with this record if there is anything in it. */
    @Internal
    public PointCloud onto(PointCloud cloud) {
        return isEmpty() ? cloud : cloud.with(this);
    }

    /** With one more setting for each scan. */
    Provenance noting(String name, String value) {
        return new Provenance(
                entries.stream()
                        .<Supplier<Map<String, String>>>map(entry -> () -> {
                            Map<String, String> more = new LinkedHashMap<>(entry.get());
                            more.put(name, value);
                            return more;
                        })
                        .toList(),
                leftOut);
    }

    @Internal
    @Override
    public Record plus(Record later) {
        Provenance other = (Provenance) later;
        List<Supplier<Map<String, String>>> both = Stream.concat(entries.stream(), other.entries.stream())
                .distinct()
                .toList();
        int kept = Math.min(both.size(), MOST_SCANS);
        return new Provenance(List.copyOf(both.subList(0, kept)), leftOut + other.leftOut + both.size() - kept);
    }

    /** Each line begins with the prefix, and ends with a line feed. */
    @Internal
    public String lines(String prefix) {
        StringBuilder text = new StringBuilder();
        int written = 0;
        for (; written < entries.size() && text.length() < MOST_CHARACTERS / 2; written++) {
            entries.get(written).get().forEach((name, value) -> {
                if (text.length() < MOST_CHARACTERS) {
                    text.append(prefix + name + ": " + escaped(value) + "\n");
                }
            });
        }
        long more = leftOut + entries.size() - written;
        return text + (more > 0 ? prefix + LEFT_OUT + ": " + more + "\n" : "");
    }

    /** Some readers of PLY search the whole header for the word that ends it. */
    private static String escaped(String value) {
        String whole = StringEscapeUtils.escapeJava(value).replace("end_header", "end\\u005Fheader");
        return whole.length() <= LONGEST_VALUE
                ? whole
                : escaped(StringUtils.abbreviate(value, Math.min(value.length() * 3 / 4, LONGEST_VALUE)));
    }

    @Override
    public String toString() {
        return isEmpty() ? "No scan is recorded for this cloud" : lines("").stripTrailing();
    }
}
