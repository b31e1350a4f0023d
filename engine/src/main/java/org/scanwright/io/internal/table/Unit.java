package org.scanwright.io.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.scanwright.io.internal.text.Decimals;

/**
 * A unit as tables spell it. Libraries of units parse formal symbols, in which ftUS, Metres and DEG are errors.
 *
 * @param over is kept apart from {@code times}, so that 1001 mm become exactly the double 1.001
 */
public record Unit(Quantity quantity, double times, double over) {
    public static final Unit METRE = new Unit(Quantity.LENGTH, 1, 1);
    static final Unit SECOND = new Unit(Quantity.TIME, 1, 1);
    static final Unit RADIAN = new Unit(Quantity.ANGLE, 1, 1);
    static final Unit DEGREE = new Unit(Quantity.ANGLE, Math.toRadians(1), 1);

    private static final Pattern PUNCTUATION = Pattern.compile("[\\s._'-]+");
    private static final Pattern MULTIPLE = Pattern.compile("(\\d*\\.?\\d+(?:[eE]-?\\d)?)\\s*(\\p{L}+|°)");
    private static final Pattern LEAD_IN = Pattern.compile("(?i)^(in|units?[:=]?)\\s+(?=\\S)");

    /** What a measure is counted from, and the marks of a number without a unit. */
    private static final Pattern REMARK = Pattern.compile(
            "(?i)\\b(utm( ?zone)?( ?\\d+ ?[a-z]?)?|(navd|ngvd|nad|wgs|etrs|dhhn|egm) ?\\d*|epsg:? ?\\d+|a?msl|a\\.?[sg]\\.?l"
                    + "|gps|utc|unix|epoch|local|world|global|ecef|enu|ellipsoid(al)?|orthometric|decimal|true|grid"
                    + "|(since|above|from) [^,;]*|of (the )?(gps )?(week|day))\\b\\.?|^\\s*[-1]\\s*$");

    private static final Map<String, Unit> BY_SPELLING = spellings();

    /** What is measured. */
    public enum Quantity {
        LENGTH,
        TIME,
        ANGLE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private static Map<String, Unit> spellings() {
        Map<String, Unit> all = new HashMap<>();
        for (String stem : List.of("m", "metre", "meter")) {
            boolean symbol = stem.length() == 1;
            add(all, METRE, stem);
            add(all, new Unit(Quantity.LENGTH, 1000, 1), (symbol ? "k" : "kilo") + stem);
            add(all, METRE.part(10), (symbol ? "d" : "deci") + stem);
            add(all, METRE.part(100), (symbol ? "c" : "centi") + stem);
            add(all, METRE.part(1e3), (symbol ? "m" : "milli") + stem);
            add(all, METRE.part(1e6), (symbol ? "u" : "micro") + stem);
            add(all, METRE.part(1e9), (symbol ? "n" : "nano") + stem);
        }
        add(all, METRE.part(1e6), "micron");
        add(all, new Unit(Quantity.LENGTH, 254, 1e4), "in inch inches");
        add(all, new Unit(Quantity.LENGTH, 9144, 1e4), "yd yard");
        for (String foot : List.of("ft", "foot", "feet")) {
            add(all, new Unit(Quantity.LENGTH, 3048, 1e4), "@ i@ int@ intl@ international@".replace("@", foot));
            add(all, new Unit(Quantity.LENGTH, 1200, 3937), "us@ @us s@ uss@ survey@ ussurvey@".replace("@", foot));
        }
        add(all, SECOND, "s sec second sow");
        add(all, SECOND.part(1e3), "ms msec millis millisec millisecond");
        add(all, SECOND.part(1e6), "us usec micros microsec microsecond");
        add(all, SECOND.part(1e9), "ns nsec nanos nanosec nanosecond");
        add(all, new Unit(Quantity.TIME, 60, 1), "min minute");
        add(all, new Unit(Quantity.TIME, 3600, 1), "h hr hour");
        add(all, new Unit(Quantity.TIME, 86_400, 1), "day");
        add(all, RADIAN, "rad radian");
        add(all, RADIAN.part(1e3), "mrad milliradian");
        add(all, RADIAN.part(1e6), "urad microradian");
        add(all, DEGREE, "deg degree ° º");
        add(all, DEGREE.part(100), "cdeg centidegree");
        add(all, DEGREE.part(1e3), "mdeg millidegree");
        add(all, DEGREE.part(60), "arcmin arcminute");
        add(all, DEGREE.part(3600), "arcsec arcsecond");
        // "Grad" is left out: it is a gon in English, and a degree in German.
        add(all, new Unit(Quantity.ANGLE, Math.PI, 200), "gon gradian");
        add(all, new Unit(Quantity.ANGLE, Math.PI, 2e5), "mgon");
        return Map.copyOf(all);
    }

    private static void add(Map<String, Unit> all, Unit unit, String spellings) {
        for (String spelling : spellings.split(" ", -1)) {
            all.put(spelling, unit);
            if (spelling.length() > 2) {
                all.put(spelling + "s", unit);
            }
        }
    }

    Unit part(double parts) {
        return new Unit(quantity, times, over * parts);
    }

    /** For a text that is a unit and nothing else. */
    static Optional<Unit> named(String text) {
        String plain = text.toLowerCase(Locale.ROOT).replace('\u00b5', 'u').replace('\u03bc', 'u');
        return Optional.ofNullable(BY_SPELLING.get(PUNCTUATION.matcher(plain).replaceAll("")));
    }

    /** All that a text such as "in mm", "0.1 mm", "UTM 32N, m" or "m, deg" names. */
    public static List<Unit> statedIn(String text) {
        return Arrays.stream(withoutRemarks(text).split("[,;]", -1))
                .map(part -> LEAD_IN.matcher(part.strip()).replaceFirst(""))
                .flatMap(part -> named(part).or(() -> multiple(part)).stream())
                .distinct()
                .toList();
    }

    /** Empty unless the text names exactly one unit of this quantity. */
    public static Optional<Unit> statedIn(String text, Quantity quantity) {
        List<Unit> fitting = statedIn(text).stream()
                .filter(unit -> unit.quantity == quantity)
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.get(0)) : Optional.empty();
    }

    /** True for a text such as "UTM" or "-", which does not claim to be a unit. */
    static boolean isAbsent(String text) {
        return withoutRemarks(text).replace(',', ' ').isBlank();
    }

    private static String withoutRemarks(String text) {
        return REMARK.matcher(text).replaceAll("");
    }

    private static Optional<Unit> multiple(String text) {
        Matcher parts = MULTIPLE.matcher(text);
        return parts.matches() && Decimals.parse(parts.group(1)) > 0
                ? named(parts.group(2))
                        .map(unit -> new Unit(unit.quantity, unit.times * Decimals.parse(parts.group(1)), unit.over))
                : Optional.empty();
    }

    /** True for metres, seconds and radians. */
    boolean isBase() {
        return times == over;
    }

    public double toBase(double value) {
        return value * times / over;
    }
}
