package org.scanwright.view.chart;

import java.awt.BasicStroke;
import java.awt.Dimension;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.FieldPosition;
import java.text.NumberFormat;
import java.text.ParsePosition;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.XYDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.scanwright.base.SafeFile;
import org.scanwright.base.Wording;
import org.scanwright.view.model.Extensions;
import org.scanwright.view.model.Rounding;
import org.scanwright.view.model.ViewOptions;
import org.scanwright.view.raster.TextPainter;
import org.w3c.dom.Document;

/** A JFreeChart plot in the workbench's style, which saves itself as PNG or SVG. */
public final class Chart {
    public static final List<String> EXTENSIONS = List.of("png", "svg");

    /** The width for which the fonts are chosen. A larger picture is the same chart, magnified. */
    private static final double USUAL_WIDTH = 800;

    static {
        // Otherwise the upright axis label becomes outlines in SVG, which nobody can search or edit.
        TextUtils.setUseDrawRotatedStringWorkaround(false);
    }

    final XYPlot plot;
    private final JFreeChart chart;
    private final YIntervalSeriesCollection errors = new YIntervalSeriesCollection();
    private int width = 1200;
    private int height = 750;
    private boolean equalScales;

    Chart(String xLabel, String yLabel, boolean legend) {
        TextPainter.requireFonts();
        plot = new XYPlot(null, axis(xLabel), axis(yLabel), null);
        plot.getDomainAxis().setTickLabelInsets(new RectangleInsets(4, 22, 2, 22));
        plot.getRangeAxis().setTickLabelInsets(new RectangleInsets(10, 4, 10, 6));
        plot.setOutlineVisible(false);
        plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
        plot.setDomainGridlinePaint(new java.awt.Color(0xe2e5e9));
        plot.setRangeGridlinePaint(plot.getDomainGridlinePaint());
        plot.setDomainGridlineStroke(new BasicStroke(1));
        plot.setRangeGridlineStroke(new BasicStroke(1));
        plot.setNoDataMessage("There are no values to draw");
        plot.setNoDataMessageFont(TextPainter.font(20));
        chart = new JFreeChart(null, null, plot, legend);
        chart.setBackgroundPaint(java.awt.Color.WHITE);
        chart.setPadding(new RectangleInsets(12, 8, 6, 22));
        chart.getRenderingHints().put(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        if (legend) {
            chart.getLegend().setItemFont(TextPainter.font(14));
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        }
    }

    private static NumberAxis axis(String label) {
        NumberAxis axis = new NumberAxis(TextPainter.plain(label)) {
            /** The library measures the axis's ends with all their digits, and may then leave room for one tick only. */
            @Override
            protected double estimateMaximumTickLabelWidth(Graphics2D canvas, TickUnit unit) {
                double size = unit.getSize();
                FontMetrics letters = canvas.getFontMetrics(getTickLabelFont());
                return getTickLabelInsets()
                        .extendWidth(DoubleStream.of(
                                        getLowerBound(),
                                        getLowerBound() + size,
                                        getUpperBound() - size,
                                        getUpperBound())
                                .map(end -> letters.stringWidth(Rounding.text(size * Math.rint(end / size))))
                                .max()
                                .orElseThrow());
            }
        };
        axis.setLabelFont(TextPainter.font(16));
        axis.setTickLabelFont(TextPainter.font(13));

        axis.setAutoRangeIncludesZero(false);
        axis.setNumberFormatOverride(new TickFormat());
        return axis;
    }

    /** The library's own format follows the machine's locale, and shows rounding residue at map coordinates. */
    private static final class TickFormat extends NumberFormat {
        @Override
        public StringBuffer format(double tick, StringBuffer text, FieldPosition unused) {
            return text.append(Rounding.text(tick));
        }

        @Override
        public StringBuffer format(long tick, StringBuffer text, FieldPosition unused) {
            return text.append(tick);
        }

        @Override
        public Number parse(String text, ParsePosition position) {
            return NumberFormat.getInstance(Locale.ROOT).parse(text, position);
        }
    }

    public Chart title(String text) {
        chart.setTitle(new TextTitle(TextPainter.plain(text), TextPainter.font(20)));
        return this;
    }

    /** Name the unit too: "range (m)". */
    public Chart xLabel(String text) {
        plot.getDomainAxis().setLabel(TextPainter.plain(text));
        return this;
    }

    public Chart yLabel(String text) {
        plot.getRangeAxis().setLabel(TextPainter.plain(text));
        return this;
    }

    /** In pixels. */
    public Chart size(int pixelsAcross, int pixelsUp) {
        new ViewOptions().size(pixelsAcross, pixelsUp);
        width = pixelsAcross;
        height = pixelsUp;
        return this;
    }

    /** Bars that reach so far above and below each value of a series, which is counted from 0. NaN gives none. */
    public Chart errorBars(int series, double[] sizes) {
        XYDataset values = plot.getDataset();
        if (sizes.length != values.getItemCount(series)
                || Arrays.stream(sizes).anyMatch(size -> size < 0 || Double.isInfinite(size))) {
            throw new IllegalArgumentException("errorBars needs a finite size of at least 0 for each of the "
                    + Wording.count(values.getItemCount(series), "value"));
        }
        YIntervalSeries bars = new YIntervalSeries(series);
        for (int i = 0; i < sizes.length; i++) {
            double y = values.getYValue(series, i);
            if (!Double.isNaN(y + sizes[i])) {
                bars.add(values.getXValue(series, i), y, y - sizes[i], y + sizes[i]);
            }
        }
        errors.addSeries(bars);
        if (plot.getDatasetCount() == 1) {
            XYErrorRenderer renderer = new XYErrorRenderer();
            renderer.setDrawXError(false);
            renderer.setDefaultShapesVisible(false);
            renderer.setDefaultSeriesVisibleInLegend(false);
            renderer.setCapLength(8);
            plot.setRenderer(1, renderer);
            plot.setDataset(1, errors);
        }
        plot.getRenderer(1)
                .setSeriesPaint(errors.getSeriesCount() - 1, plot.getRenderer().getSeriesPaint(series));
        return this;
    }

    /** Makes these axes logarithmic, once all values are there. A note counts those that are not above 0. */
    public Chart logarithmic(boolean x, boolean y) {
        if (x || y) {
            equalScales = false;
            int lost = LogAxes.apply(plot, errors, x, y);
            if (lost > 0) {
                note("Without " + Wording.count(lost, "value") + " of 0 or less");
            }
        }
        return this;
    }

    void note(String text) {
        chart.addSubtitle(new TextTitle(text, TextPainter.font(13)));
    }

    /** So that a circle stays a circle. */
    void useEqualScales() {
        equalScales = true;
    }

    /** The extension picks the format. The file is replaced only once it is complete. */
    public void save(Path file) {
        boolean svg = Extensions.require(file, "a chart", EXTENSIONS).equals("svg");
        if (svg) {
            Rectangle2D area = layOut();
            double scale = width / area.getWidth();
            SVGGraphics2D graphics = new SVGGraphics2D(emptyDocument());
            graphics.setSVGCanvasSize(new Dimension(width, height));
            graphics.scale(scale, scale);
            chart.draw(graphics, area);
            StringWriter text = new StringWriter();
            SafeFile.write(file, out -> {
                graphics.stream(text, false);
                out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            });
        } else {
            SafeFile.writePng(file, image());
        }
    }

    BufferedImage image() {
        Rectangle2D area = layOut();
        return chart.createBufferedImage(width, height, area.getWidth(), area.getHeight(), null);
    }

    private Rectangle2D layOut() {
        double scale = Math.min(width / USUAL_WIDTH, height / (USUAL_WIDTH / 2));
        Rectangle2D area = new Rectangle2D.Double(0, 0, width / scale, height / scale);
        if (equalScales) {
            equalize(area);
        }
        return area;
    }

    private void equalize(Rectangle2D area) {
        // Twice, because the axes' new numbers may take another width.
        for (int round = 0; round < 2; round++) {
            ChartRenderingInfo drawn = new ChartRenderingInfo(null);
            chart.createBufferedImage(1, 1, area.getWidth(), area.getHeight(), drawn);
            Rectangle2D data = drawn.getPlotInfo().getDataArea();
            ValueAxis x = plot.getDomainAxis();
            ValueAxis y = plot.getRangeAxis();
            double perUnit = Math.max(
                    x.getRange().getLength() / data.getWidth(), y.getRange().getLength() / data.getHeight());
            x.setRangeAboutValue(x.getRange().getCentralValue(), perUnit * data.getWidth());
            y.setRangeAboutValue(y.getRange().getCentralValue(), perUnit * data.getHeight());
        }
    }

    private static Document emptyDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
