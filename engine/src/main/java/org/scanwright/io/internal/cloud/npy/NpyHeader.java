package org.scanwright.io.internal.cloud.npy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.scanwright.io.internal.binary.BinaryInput;
import org.scanwright.io.internal.text.FileHead;

/**
 * What a NumPy file of version 1, 2 or 3 says about itself.
 *
 * @param entries a structured array's fields, or one without a name
 */
record NpyHeader(List<Entry> entries, boolean fortranOrder, List<Long> shape) {
    private static final int LONGEST = 1 << 22;
    private static final String TEXT = "(?:'((?:[^'\\\\]|\\\\.)*+)'|\"([^\"]*+)\")";
    private static final String CODE = "['\"]([<>|=])([a-zA-Z])(\\d{0,6})(?:\\[\\w+])?['\"]";
    private static final Pattern PLAIN = Pattern.compile("['\"]descr['\"]\\s*:\\s*" + CODE);
    private static final Pattern LIST = Pattern.compile("['\"]descr['\"]\\s*:\\s*\\[");
    private static final Pattern FIELD =
            Pattern.compile("\\s*\\(" + TEXT + ",\\s*" + CODE + "(?:,\\s*\\((\\d{1,4}),\\))?\\),?\\s*");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(((?:\\s*+\\d{1,18}+L?\\s*+,?){0,32}+)\\s*\\)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");

    /** @param size the bytes of one value, or the letters of a text in UTF-32 */
    record Entry(String name, boolean bigEndian, char kind, int size, int count) {
        private static Entry of(String name, Matcher match, int group, int count) {
            return new Entry(
                    name,
                    match.group(group).equals(">"),
                    match.group(group + 1).charAt(0),
                    NumberUtils.toInt(match.group(group + 2)),
                    count);
        }

        int valueBytes() {
            return kind == 'U' ? Integer.BYTES * size : size;
        }
    }

    static boolean recognises(FileHead head) {
        return head.startsWith(0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    /** Leaves the input at the data. */
    static NpyHeader read(FileHead head, BinaryInput in) {
        if (!recognises(head)) {
            throw head.isNot("a NumPy file");
        }
        int version = in.take(8).get(6);
        if (version < 1 || version > 3) {
            throw in.fault(6, "this is version " + version + " of NumPy's format; 1 to 3 can be read");
        }
        int length = version == 1 ? in.take(2).getChar() : in.take(4).getInt();
        if (length < 0 || length > Math.min(LONGEST, head.size - in.position())) {
            throw in.fault(8, "the header is cut short, or its length is damaged");
        }
        String text = new String(
                in.take(length).array(), version == 3 ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1);
        Matcher shape = SHAPE.matcher(text);
        Matcher order = ORDER.matcher(text);
        if (!shape.find() || !order.find()) {
            throw in.fault(8, "the header lacks the array's shape or its order");
        }
        return new NpyHeader(
                entries(text, in),
                order.group(1).equals("True"),
                Pattern.compile("\\d+")
                        .matcher(shape.group(1))
                        .results()
                        .map(side -> Long.valueOf(side.group()))
                        .toList());
    }

    private static List<Entry> entries(String text, BinaryInput in) {
        Matcher plain = PLAIN.matcher(text);
        if (plain.find()) {
            return List.of(Entry.of("", plain, 1, 1));
        }
        Matcher list = LIST.matcher(text);
        Matcher field = FIELD.matcher(text);
        List<Entry> entries = new ArrayList<>();
        int at = list.find() ? list.end() : 0;
        for (; field.region(at, text.length()).lookingAt(); at = field.end()) {
            String name =
                    Objects.requireNonNullElse(field.group(1), field.group(2)).replaceAll("\\\\(['\\\\])", "$1");
            entries.add(Entry.of(name, field, 3, NumberUtils.toInt(field.group(6), 1)));
        }
        if (entries.isEmpty() || !text.startsWith("]", at)) {
            throw in.fault(
                    8, "the array's fields must be numbers, texts or rows of numbers. Nested ones cannot be read");
        }
        return entries;
    }
}
