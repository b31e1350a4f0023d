package org.scanwright.view.raster;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import org.scanwright.view.model.ViewOptions;

/** Text and boxes on a picture. Lengths are in units, of which a usual picture is 1000 high. */
public final class TextPainter implements AutoCloseable {
    static final int TEXT = 22;
    public static final int MARGIN = 24;

    final Graphics2D graphics;
    public final double width;
    public final double height;
    public final double pixelsPerUnit;
    private final ViewOptions look;

    public TextPainter(BufferedImage image, ViewOptions look) {
        requireFonts();
        this.look = look;
        pixelsPerUnit = pixelsPerUnit(look);
        width = image.getWidth() / pixelsPerUnit;
        height = image.getHeight() / pixelsPerUnit;
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.scale(pixelsPerUnit, pixelsPerUnit);
    }

    static double pixelsPerUnit(ViewOptions look) {
        return Math.min(look.width / 1100.0, look.height / 500.0) < 0.45
                ? Math.min(look.width / 800.0, look.height / 500.0)
                : Math.max(0.45, Math.min(look.width / 1400.0, look.height / 1000.0));
    }

    /** A small server often has no font, and Java then fails with an error that names none. */
    public static void requireFonts() {
        try {
            width("0", TEXT);
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new IllegalStateException(
                    "Java finds no font for the text in a picture. Install one: on Debian or Ubuntu, "
                            + "the packages fontconfig, fonts-dejavu-core and libharfbuzz0b. A snapshot with legend: false needs none",
                    e);
        }
    }

    public static Font font(int size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }

    static double width(String text, int size) {
        return font(size)
                .getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }

    /** On one line, without control characters, and cut short if it is wider than this. */
    public static String fitted(String text, int size, double room) {
        String whole = plain(text);
        int end = Math.min(whole.length(), (int) Math.max(1, room));
        while (end > 1 && width(whole.substring(0, end), size) > room) {
            end--;
        }
        return end == whole.length() ? whole : whole.substring(0, end - 1) + "…";
    }

    /** Without what could steer a terminal or break an XML file. */
    public static String plain(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", " ");
    }

    /** {@code y} is the middle of the line. */
    public void write(String text, double x, double y, int size) {
        write(text, x, y, size, look.ink());
    }

    public void write(String text, double x, double y, int size, int color) {
        graphics.setFont(font(size));
        graphics.setColor(new java.awt.Color(color));
        graphics.drawString(text, (float) x, (float) (y + 0.36 * size));
    }

    /** Keeps what is written on it legible over any scene. */
    void card(double x, double y, double across, double down) {
        graphics.setColor(new java.awt.Color(0xd8000000 | look.background.rgb(), true));
        graphics.fill(new RoundRectangle2D.Double(x, y, across, down, 16, 16));
    }

    public void fill(double x, double y, double across, double down, int color) {
        graphics.setColor(new java.awt.Color(color));
        graphics.fill(new Rectangle2D.Double(x, y, across, down));
    }

    void line(double x, double y, double toX, double toY, int color) {
        graphics.setColor(new java.awt.Color(color));
        graphics.setStroke(new BasicStroke(2.5f));
        graphics.draw(new Line2D.Double(x, y, toX, toY));
    }

    int ink() {
        return look.ink();
    }

    @Override
    public void close() {
        graphics.dispose();
    }
}
