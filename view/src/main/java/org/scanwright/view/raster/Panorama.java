package org.scanwright.view.raster;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.SafeFile;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.view.model.Extensions;
import org.scanwright.view.model.PointColors;
import org.scanwright.view.model.Rounding;
import org.scanwright.view.model.Sample;
import org.scanwright.view.model.ViewOptions;
import org.scanwright.view.model.WiderBlock;

/** What one station saw, as a flat image with a pixel for each ray. */
public final class Panorama {
    private static final int LEFT = 110;
    private static final int BELOW = 90;
    private static final int LEAST_HEIGHT = 500;

    private final PanoramaGrid grid;
    private final ViewOptions look;
    private final PointColors tint;

    /**
     * It shows the range, unless the look names another column. A cloud without an intensity is given that of a matt
     * surface: reflectance times the cosine of the incidence.
     *
     * @param station null for the first
     */
    public Panorama(PointCloud cloud, @Nullable Integer station, ViewOptions look) {
        this.look = look;
        grid = PanoramaGrid.of(cloud, station, look.from);
        PointCloud points = grid.points;
        List<String> needed = List.of(Columns.REFLECTANCE, Columns.INCIDENCE);
        // LAS has the column even where nothing was measured.
        boolean measured = points.getColumns().contains(Columns.INTENSITY)
                && points.stats(Columns.INTENSITY).max() != 0;
        if (!measured && points.getColumns().containsAll(needed)) {
            points = WiderBlock.widen(points, Columns.INTENSITY, block -> {
                double[][] table = block.read(needed);
                return IntStream.range(0, block.size())
                        .mapToDouble(i -> table[0][i] * Math.cos(table[1][i]))
                        .toArray();
            });
        }
        String column = look.color == null && !points.isEmpty() ? Columns.RANGE : PointColors.choose(points, look);
        tint = new PointColors(new Sample(points, Integer.MAX_VALUE), column, look);
    }

    /** As PNG. Without a legend it is the bare image. */
    public void save(Path file) {
        Extensions.require(file, "a panorama", List.of("png"));
        SafeFile.writePng(file, look.shows(ViewOptions.Layer.LEGEND) ? framed(bare()) : bare());
    }

    private BufferedImage bare() {
        int[] pixels = new int[grid.columns * grid.rows];
        float[] nearest = new float[pixels.length];
        Arrays.fill(pixels, look.background.rgb());
        Arrays.fill(nearest, Float.POSITIVE_INFINITY);
        DoubleToIntFunction colorOf = tint.colors();
        double[] ranges = grid.points.isEmpty()
                ? new double[0]
                : new Sample(grid.points, Integer.MAX_VALUE).numbers(Columns.RANGE);
        for (int point = 0; point < ranges.length; point++) {
            int cell = grid.cells[point];
            if (cell >= 0 && ranges[point] < nearest[cell]) {
                nearest[cell] = (float) ranges[point];
                pixels[cell] = colorOf.applyAsInt(tint.values[point]);
            }
        }
        BufferedImage image = new BufferedImage(grid.columns, grid.rows, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, grid.columns, grid.rows, pixels);
        return image;
    }

    /** The picture is as wide as the look's, and no higher than it needs to be. */
    private BufferedImage framed(BufferedImage bare) {
        double unit = TextPainter.pixelsPerUnit(look);
        Legend legend = new Legend(grid.points.isEmpty() ? null : tint.scale, List.of(), look);
        double top = TextPainter.MARGIN + (look.title.isEmpty() ? 0 : 72);
        double roomAcross = Math.max(1, (look.width - legend.width()) / unit - LEFT - TextPainter.MARGIN);
        double aspect = Math.max(0.1, Math.min(10, aspect()));
        double height = Math.max(1, Math.min(look.height / unit - top - BELOW, roomAcross / aspect));
        double width = height * aspect;
        int pixelsUp = (int) Math.min(look.height, unit * Math.max(LEAST_HEIGHT, top + height + BELOW));
        BufferedImage image = new BufferedImage(look.width, pixelsUp, BufferedImage.TYPE_INT_RGB);
        try (TextPainter pen = new TextPainter(image, look)) {
            pen.fill(0, 0, pen.width, pen.height, look.background.rgb());
            Rectangle2D frame = new Rectangle2D.Double(LEFT + (roomAcross - width) / 2, top, width, height);
            Graphics2D inFrame = (Graphics2D) pen.graphics.create();
            inFrame.translate(frame.getX(), frame.getY());
            inFrame.scale(width / grid.columns, height / grid.rows);
            inFrame.drawImage(bare, 0, 0, null);
            inFrame.dispose();
            drawAxes(pen, frame);
            legend.draw(pen);
            Captions.title(pen, look.title, legend.width());
            Captions.announce(pen, grid.points.isEmpty() ? "This view is empty: it has no points" : "");
        }
        return image;
    }

    /** So that a degree is as long across as up. */
    private double aspect() {
        double[] edges = edges();
        return Math.abs((edges[0] - edges[1]) / (edges[2] - edges[3]));
    }

    /** Left, right, top and bottom, in degrees or else in cells. */
    private double[] edges() {
        double[] angles = grid.anglesRad;
        if (angles == null) {
            return new double[] {-0.5, grid.columns - 0.5, -0.5, grid.rows - 0.5};
        }
        double across = (angles[0] - angles[1]) / Math.max(1, grid.columns - 1);
        double up = (angles[2] - angles[3]) / Math.max(1, grid.rows - 1);
        double other = across + up > 0 ? across + up : Math.toRadians(1);
        across = (across > 0 ? across : other) / 2;
        up = (up > 0 ? up : other) / 2;
        return DoubleStream.of(angles[0] + across, angles[1] - across, angles[2] + up, angles[3] - up)
                .map(Math::toDegrees)
                .toArray();
    }

    private void drawAxes(TextPainter pen, Rectangle2D frame) {
        double[] edges = edges();
        int size = TextPainter.TEXT;
        pen.line(frame.getMinX(), frame.getMinY(), frame.getMinX(), frame.getMaxY(), pen.ink());
        pen.line(frame.getMinX(), frame.getMaxY(), frame.getMaxX(), frame.getMaxY(), pen.ink());
        Rounding.ticks(Math.min(edges[0], edges[1]), Math.max(edges[0], edges[1]))
                .forEach((value, text) -> {
                    double x = frame.getX() + frame.getWidth() * (value - edges[0]) / (edges[1] - edges[0]);
                    pen.line(x, frame.getMaxY(), x, frame.getMaxY() + 6, pen.ink());
                    pen.write(text, x - TextPainter.width(text, size) / 2, frame.getMaxY() + 24, size);
                });
        Rounding.ticks(Math.min(edges[2], edges[3]), Math.max(edges[2], edges[3]))
                .forEach((value, text) -> {
                    double y = frame.getY() + frame.getHeight() * (value - edges[2]) / (edges[3] - edges[2]);
                    pen.line(frame.getX() - 6, y, frame.getX(), y, pen.ink());
                    pen.write(text, frame.getX() - 12 - TextPainter.width(text, size), y, size);
                });
        String across = grid.anglesRad == null ? "column" : "azimuth (deg)";
        String up = grid.anglesRad == null ? "row" : "elevation (deg)";
        pen.write(across, frame.getCenterX() - TextPainter.width(across, size) / 2, frame.getMaxY() + 58, size);
        pen.graphics.rotate(-Math.PI / 2);
        pen.write(up, -frame.getCenterY() - TextPainter.width(up, size) / 2, frame.getX() - 82, size);
        pen.graphics.rotate(Math.PI / 2);
    }
}
