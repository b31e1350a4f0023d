package org.scanwright.view.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scanwright.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;

/** The points that are drawn: all of a cloud, or an even share of it. They keep their order. */
public final class Sample {
    private final PointCloud points;
    private final int total;
    private final int size;

    public Sample(PointCloud cloud, int most) {
        total = cloud.size();
        size = Math.min(total, most);
        points = size == total ? cloud : thinned(cloud);
    }

    private PointCloud thinned(PointCloud cloud) {
        List<PointBlock> blocks = new ArrayList<>();
        int next = 0;
        int start = 0;
        for (PointBlock block : cloud.blocks()) {
            Cancelled.check();
            IntStream.Builder chosen = IntStream.builder();
            for (; next < size && original(next) < start + block.size(); next++) {
                chosen.add(original(next) - start);
            }
            blocks.add(block.subset(chosen.build().toArray()));
            start += block.size();
        }
        return new PointCloud(cloud.getColumns(), blocks, cloud.metadata());
    }

    /** A point's number in the whole cloud. */
    public int original(int point) {
        return pick(point, size, total);
    }

    /**
     * One item from each of {@code count} equal stretches. Its place in the stretch is scrambled: a fixed stride would
     * beat against a scanner's rows, and drop some of them whole.
     */
    public static int pick(int stretch, int count, int total) {
        long from = (long) stretch * total / count;
        long length = (stretch + 1L) * total / count - from;
        long scrambled = (stretch + 1L) * 0x9e3779b97f4a7c15L;
        scrambled = (scrambled ^ (scrambled >>> 29)) * 0xbf58476d1ce4e5b9L;
        return (int) (from + (scrambled >>> 33) % length);
    }

    public PointCloud points() {
        return points;
    }

    public int size() {
        return size;
    }

    /** "12,000 points", or what share of them this is. */
    public String describe() {
        return size == total
                ? Wording.count(size, "point")
                : "An even sample of " + String.format(Locale.ROOT, "%,d", size) + " of "
                        + Wording.count(total, "point");
    }

    /** The columns of numbers, and then those of text. */
    List<String> columns() {
        Stream<String> names = Stream.of(Columns.MATERIAL_NAME, Columns.GROUP_NAME, Columns.OBJECT_NAME)
                .filter(name -> points.blocks().stream().anyMatch(block -> block.text(name, 0) != null));
        return Stream.of(points.getColumns().stream(), points.getTextColumns().stream(), names)
                .flatMap(some -> some)
                .distinct()
                .toList();
    }

    void require(String column) {
        if (!points.has(column) && !columns().contains(column)) {
            throw new IllegalArgumentException("this cloud has no column '" + column + "'. "
                    + advice(column, Columns.joined(columns(), points.columnsOnRequest())));
        }
    }

    /** Follows the news that a column is missing. */
    static String advice(String missing, List<String> columns) {
        return missing.equals(Columns.INTENSITY) && columns.containsAll(List.of(Columns.REFLECTANCE, Columns.INCIDENCE))
                ? "It has reflectance and incidence, from which a panorama works an intensity out"
                : Wording.suggestion(missing, columns);
    }

    /** Unlike {@link PointCloud#column}, it leaves nothing behind in the user's cloud. */
    public double[] numbers(String column) {
        require(column);
        if (!points.has(column)) {
            throw new IllegalArgumentException("the column '" + column + "' holds text, where numbers are needed");
        }
        double[] numbers = new double[size];
        int start = 0;
        for (PointBlock block : points.blocks()) {
            System.arraycopy(block.read(column), 0, numbers, start, block.size());
            start += block.size();
        }
        return numbers;
    }

    /** Texts are numbered as they first appear, and put into {@code texts} in that order. */
    public double[] numbers(String column, List<String> texts) {
        if (points.has(column)) {
            return numbers(column);
        }
        require(column);
        Map<String, Integer> known = new LinkedHashMap<>();
        double[] numbers = new double[size];
        int at = 0;
        for (PointBlock block : points.blocks()) {
            Cancelled.check();
            for (int point = 0; point < block.size(); point++) {
                String text = block.text(column, point);
                numbers[at++] = text == null || text.isEmpty()
                        ? Double.NaN
                        : known.computeIfAbsent(text, unused -> known.size());
            }
        }
        texts.addAll(known.keySet());
        return numbers;
    }

    /** One point's columns: a Double or a String each, and none for what it lacks. */
    public Map<String, Object> row(int point) {
        PointBlock alone = points.alone((int) Checks.between("point", point, 0, size - 1));
        Map<String, Object> row = new LinkedHashMap<>();
        for (String column : columns()) {
            Object value = alone.columns().contains(column) ? (Object) alone.column(column)[0] : alone.text(column, 0);
            if (value instanceof Double real ? Double.isFinite(real) : value != null && !value.equals("")) {
                row.put(column, value);
            }
        }
        return row;
    }
}
