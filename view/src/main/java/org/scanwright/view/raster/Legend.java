package org.scanwright.view.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.view.model.ColorScale;
import org.scanwright.view.model.Rounding;
import org.scanwright.view.model.ViewOptions;

/** The box at a picture's top right that says what its colours mean. */
final class Legend {
    private static final int ROW = 32;
    private static final int PADDING = 16;
    private static final int SWATCH = 22;
    private static final int WIDEST_TEXT = 280;
    private static final int MOST_RAMP_ROWS = 9;

    private final @Nullable ColorScale scale;
    private final List<ColorScale.Swatch> rows = new ArrayList<>();
    private final List<ColorScale.Swatch> keys;
    private final Map<Double, String> ticks;
    private final int rampRows;
    private final double pixelsPerUnit;
    private final double width;

    /** @param keys the colours of lines, which follow the scale */
    Legend(@Nullable ColorScale scale, List<ColorScale.Swatch> keys, ViewOptions look) {
        this.scale = scale;
        this.keys = keys;
        pixelsPerUnit = TextPainter.pixelsPerUnit(look);
        int room = Math.max(3, (int) (look.height / pixelsPerUnit / ROW) - keys.size() - 7);
        boolean ramp = scale != null && scale.classes().isEmpty();
        rampRows = ramp ? Math.min(room, MOST_RAMP_ROWS) : 0;
        ticks = scale != null && ramp ? Rounding.ticks(scale.low(), scale.high()) : Map.of();
        if (scale != null) {
            addClasses(scale, Math.min(room, ColorScale.DISTINCT.size()));
        }
        if (!isEmpty()) {
            TextPainter.requireFonts();
        }
        double widest = Stream.concat(
                        ticks.values().stream(),
                        Stream.concat(rows.stream(), keys.stream()).map(ColorScale.Swatch::name))
                .mapToDouble(text -> SWATCH + 12 + TextPainter.width(fitted(text), TextPainter.TEXT))
                .max()
                .orElse(0);
        width = 2 * PADDING
                + Math.max(widest, scale == null ? 0 : TextPainter.width(fitted(scale.title()), TextPainter.TEXT));
    }

    private void addClasses(ColorScale shown, int most) {
        shown.classes().stream().limit(most).forEach(rows::add);
        if (shown.classes().size() > most) {
            rows.add(new ColorScale.Swatch(0, "and " + (shown.classes().size() - most) + " more", -1));
        }
        if (shown.hasMissing()) {
            rows.add(new ColorScale.Swatch(0, "no value", ColorScale.MISSING));
        }
    }

    private static String fitted(String text) {
        return TextPainter.fitted(text, TextPainter.TEXT, WIDEST_TEXT);
    }

    private boolean isEmpty() {
        return scale == null && keys.isEmpty();
    }

    /** In pixels, with its margin. */
    int width() {
        return isEmpty() ? 0 : (int) ((width + TextPainter.MARGIN) * pixelsPerUnit);
    }

    void draw(TextPainter pen) {
        if (isEmpty()) {
            return;
        }
        double gap = scale == null || keys.isEmpty() ? 0 : ROW / 2.0;
        double left = pen.width - TextPainter.MARGIN - width;
        pen.card(
                left,
                TextPainter.MARGIN,
                width,
                PADDING + gap + ROW * ((scale == null ? 0 : 1) + rampRows + rows.size() + keys.size()));
        double x = left + PADDING;
        double y = TextPainter.MARGIN + (PADDING + ROW) / 2.0;
        if (scale != null) {
            pen.write(fitted(scale.title()), x, y, TextPainter.TEXT);
            if (rampRows > 0) {
                drawRamp(pen, scale, x, y + ROW);
            }
            y += ROW * (1 + rampRows);
        }
        drawRows(pen, rows, x, y, SWATCH);
        drawRows(pen, keys, x, y + ROW * rows.size() + gap, 4);
    }

    private void drawRamp(TextPainter pen, ColorScale ramp, double x, double top) {
        double length = ROW * (rampRows - 1);
        int[] levels = ramp.palette().levels();
        for (int level = 0; level < levels.length; level++) {
            // Each reaches to the top and is then covered, which leaves no seams.
            pen.fill(x, top, SWATCH, length * (levels.length - level) / levels.length, levels[level]);
        }
        ticks.forEach((value, text) -> {
            double y = top + length * (1 - ramp.share(value));
            pen.fill(x + SWATCH, y - 1, 6, 2, pen.ink());
            pen.write(text, x + SWATCH + 12, y, TextPainter.TEXT);
        });
    }

    private static void drawRows(
            TextPainter pen, List<ColorScale.Swatch> swatches, double x, double top, double thickness) {
        double y = top;
        for (ColorScale.Swatch swatch : swatches) {
            if (swatch.color() >= 0) {
                pen.fill(x, y - thickness / 2, SWATCH, thickness, swatch.color());
            }
            pen.write(fitted(swatch.name()), x + SWATCH + 12, y, TextPainter.TEXT);
            y += ROW;
        }
    }
}
