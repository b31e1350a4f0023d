package org.scanwright.view.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.data.xy.DefaultIntervalXYDataset;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.view.model.Rounding;
import org.scanwright.view.model.Sample;
import org.scanwright.view.model.Units;
import org.scanwright.view.model.ViewOptions;

/** Charts of how often values occur. A bin holds its lower edge, and the last bin its upper edge too. */
public final class Histograms {
    private static final int MOST_BINS = 2000;
    private static final int MOST_WHOLE_BINS = 100;

    private Histograms() {}

    /** Equal bins. */
    record Bins(double low, double width, int count) {
        /** With no count given, whole numbers get a bin each, and others bins of a round width. */
        static Bins of(List<Series> all, @Nullable Integer wanted, double @Nullable [] limits) {
            Supplier<DoubleStream> values = () -> all.stream()
                    .flatMapToDouble(series -> Arrays.stream(series.x()))
                    .filter(Double::isFinite);
            DoubleSummaryStatistics spread = values.get().summaryStatistics();
            if (wanted != null) {
                Checks.between("bins", wanted, 1, MOST_BINS);
            }
            if (limits != null) {
                new ViewOptions().limits(limits[0], limits[1]);
            } else if (spread.getCount() == 0 || Rounding.isOneValue(spread.getMin(), spread.getMax())) {
                return new Bins(spread.getAverage() - 0.5, 1, 1);
            }
            double low = limits == null ? spread.getMin() : limits[0];
            double span = (limits == null ? spread.getMax() : limits[1]) - low;
            int usual = (int) Math.max(5, Math.min(40, Math.sqrt((double) spread.getCount())));
            if (wanted != null || limits != null) {
                int count = Objects.requireNonNullElse(wanted, usual);
                return new Bins(low, span / count, count);
            }
            if (span < MOST_WHOLE_BINS && values.get().allMatch(value -> value == Math.rint(value))) {
                return new Bins(low - 0.5, 1, (int) span + 1);
            }
            double width = Rounding.roundDown(span / usual);
            double first = Math.floor(low / width) * width;
            return new Bins(first, width, (int) Math.ceil((low + span - first) / width));
        }

        double[] count(double[] values) {
            double[] counts = new double[count];
            for (double value : values) {
                // A value on an edge may miss it by a rounding error.
                double place = (value - low) / width + 1e-9;
                if (place >= 0 && place <= count + 2e-9) {
                    counts[Math.min(count - 1, (int) place)]++;
                }
            }
            return counts;
        }
    }

    /** The classes of the column {@code by} are stacked, with a colour each. */
    public static Chart ofColumn(
            PointCloud cloud, String column, @Nullable String by, @Nullable Integer bins, double @Nullable [] limits) {
        Sample sample = new Sample(cloud.withoutGaps(), Integer.MAX_VALUE);
        double[] values = sample.numbers(column);
        List<Series> all = Series.split(sample, by, values, values);
        return chart(all, Bins.of(all, bins, limits), Units.of(cloud).title(column), "number of points");
    }

    public static Chart ofValues(double[] values, @Nullable Integer bins, double @Nullable [] limits) {
        List<Series> all = List.of(new Series("", Series.usualColor(0), values, values));
        return chart(all, Bins.of(all, bins, limits), "value", "count");
    }

    private static Chart chart(List<Series> all, Bins bins, String xLabel, String yLabel) {
        Chart chart = new Chart(xLabel, yLabel, all.size() > 1);
        DefaultIntervalXYDataset data = new DefaultIntervalXYDataset();
        XYBarRenderer renderer = new XYBarRenderer(bins.count() <= MOST_WHOLE_BINS ? 0.08 : 0);
        renderer.setBarPainter(new StandardXYBarPainter());
        renderer.setShadowVisible(false);
        renderer.setUseYInterval(true);
        double[] starts = IntStream.range(0, bins.count())
                .mapToDouble(bin -> bins.low() + bin * bins.width())
                .toArray();
        double[] ends = Arrays.stream(starts).map(start -> start + bins.width()).toArray();
        double[] below = new double[bins.count()];
        for (int i = 0; i < all.size(); i++) {
            double[] above = bins.count(all.get(i).x());
            for (int bin = 0; bin < above.length; bin++) {
                above[bin] += below[bin];
            }
            data.addSeries(all.get(i).key(i), new double[][] {starts, starts, ends, above, below, above});
            renderer.setSeriesPaint(i, new java.awt.Color(all.get(i).color()));
            below = above;
        }
        double counted = Arrays.stream(below).sum();
        double left = all.stream().mapToDouble(series -> series.x().length).sum() - counted;
        if (left > 0) {
            chart.note(Wording.count(left, "value") + " left out: beyond the limits, or not a number");
        }
        NumberTickUnitSource whole = new NumberTickUnitSource(true, null);
        chart.plot.getRangeAxis().setStandardTickUnits(whole);
        if (bins.width() == 1 && bins.low() + 0.5 == Math.rint(bins.low() + 0.5)) {
            chart.plot.getDomainAxis().setStandardTickUnits(whole);
        }
        chart.plot.setRenderer(renderer);
        chart.plot.setDataset(counted > 0 ? data : null);
        chart.plot
                .getRangeAxis()
                .setRange(0, 1.05 * Math.max(1, Arrays.stream(below).max().orElse(0)));
        return chart;
    }
}
