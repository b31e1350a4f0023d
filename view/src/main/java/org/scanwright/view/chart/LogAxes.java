package org.scanwright.view.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Gives a finished plot logarithmic axes. */
final class LogAxes {
    /** Of the span, at each end. */
    private static final double MARGIN = 0.05;

    private LogAxes() {}

    /** Returns how many values they cannot show. */
    static int apply(XYPlot plot, YIntervalSeriesCollection errors, boolean x, boolean y) {
        XYDataset all = plot.getDataset();
        DefaultXYDataset shown = new DefaultXYDataset();
        DoubleSummaryStatistics across = new DoubleSummaryStatistics();
        DoubleSummaryStatistics up = new DoubleSummaryStatistics();
        int lost = 0;
        for (int series = 0; series < all.getSeriesCount(); series++) {
            double[][] values = new double[2][all.getItemCount(series)];
            for (int i = 0; i < values[0].length; i++) {
                boolean hidden = (x && all.getXValue(series, i) <= 0) || (y && all.getYValue(series, i) <= 0);
                values[0][i] = hidden ? Double.NaN : all.getXValue(series, i);
                values[1][i] = hidden ? Double.NaN : all.getYValue(series, i);
                lost += hidden ? 1 : 0;
            }
            Arrays.stream(values[0]).filter(value -> value > 0).forEach(across);
            Arrays.stream(values[1]).filter(value -> value > 0).forEach(up);
            shown.addSeries(all.getSeriesKey(series), values);
        }
        plot.setDataset(shown);
        for (int series = 0; series < errors.getSeriesCount(); series++) {
            YIntervalSeries bars = errors.getSeries(series);
            for (int i = bars.getItemCount() - 1; i >= 0; i--) {
                Double at = bars.getX(i).doubleValue();
                double value = bars.getYValue(i);
                double low = bars.getYLowValue(i);
                double high = bars.getYHighValue(i);
                if ((x && at <= 0) || (y && value <= 0)) {
                    bars.remove(at);
                } else {
                    DoubleStream.of(low, high).filter(end -> end > 0).forEach(up);
                }
            }
        }
        if (x) {
            plot.setDomainAxis(like(plot.getDomainAxis(), across));
        }
        if (y) {
            plot.setRangeAxis(like(plot.getRangeAxis(), up));
        }
        return lost;
    }

    private static ValueAxis like(ValueAxis linear, DoubleSummaryStatistics values) {
        double low = values.getCount() == 0 ? 1 : values.getMin();
        double high = values.getCount() == 0 ? 1 : values.getMax();
        double margin = Math.max(1.2, Math.pow(high / low, MARGIN));
        LogAxis axis = new Axis(linear.getLabel());
        axis.setLabelFont(linear.getLabelFont());
        axis.setTickLabelFont(linear.getTickLabelFont());
        axis.setTickLabelInsets(new RectangleInsets(4, 4, 4, 6));
        axis.setRange(low / margin, high * margin);
        return axis;
    }

    /** The library's own ticks fall on fractional powers. These are round numbers. */
    private static final class Axis extends LogAxis {
        Axis(String label) {
            super(label);
        }

        /** A bar that reaches 0 goes on beyond the edge. */
        @Override
        public double valueToJava2D(double value, Rectangle2D area, RectangleEdge edge) {
            return super.valueToJava2D(
                    Math.max(value, getLowerBound() / getUpperBound() * getLowerBound()), area, edge);
        }

        @Override
        public List<NumberTick> refreshTicks(Graphics2D canvas, AxisState state, Rectangle2D area, RectangleEdge edge) {
            double decades = Math.log10(getUpperBound() / getLowerBound());
            int stride = (int) Math.ceil(decades / 8);
            List<NumberTick> ticks = new ArrayList<>();
            for (int power = (int) Math.floor(Math.log10(getLowerBound()));
                    power <= Math.log10(getUpperBound());
                    power++) {
                for (int digit : decades > 3
                        ? new int[] {1}
                        : decades > 1
                                ? new int[] {1, 2, 5}
                                : IntStream.range(1, 10).toArray()) {
                    BigDecimal tick = BigDecimal.valueOf(digit, -power);
                    if (power % stride == 0 && getRange().contains(tick.doubleValue())) {
                        ticks.add(new NumberTick(
                                TickType.MAJOR,
                                tick.doubleValue(),
                                Math.abs(power) > 5 ? digit + "e" + power : tick.toPlainString(),
                                RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT,
                                TextAnchor.CENTER,
                                0));
                    }
                }
            }
            return ticks;
        }
    }
}
