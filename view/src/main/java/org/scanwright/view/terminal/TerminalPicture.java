package org.scanwright.view.terminal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.view.model.ColorScale;
import org.scanwright.view.model.LineColors;
import org.scanwright.view.model.Rgb;
import org.scanwright.view.model.ViewModel;
import org.scanwright.view.model.ViewOptions;
import org.scanwright.view.model.Viewpoint;
import org.scanwright.view.raster.Camera;
import org.scanwright.view.raster.Picture;
import org.scanwright.view.raster.Raster;
import org.scanwright.view.raster.TextPainter;

/** Draws an exhibit with characters. */
public final class TerminalPicture {
    private static final String RAMP = ".:-=+*#%@";
    private static final String RESET = "\u001b[0m";
    private static final Camera.Room ROOM = new Camera.Room(0.96, 0.96, 0.94, 0.94);
    private static final int RAMP_CELLS = 16;

    private final Picture picture;
    private final ViewOptions look;
    private final Ink ink;

    /** What a terminal can show. */
    public enum Ink {
        /** No escape codes, and ASCII only. */
        PLAIN,
        COLORS_256,
        TRUE_COLOR
    }

    public TerminalPicture(ViewModel exhibit, ViewOptions look, Ink ink, int threads) {
        picture = new Picture(exhibit, look, threads);
        this.look = look;
        this.ink = ink;
    }

    /** That many lines of the picture, and then its legend. A character is taken to be twice as high as wide. */
    public String draw(int columns, int lines) {
        Checks.between("size", columns, 8, 1000);
        Checks.between("size", lines, 4, 500);
        String emptiness = picture.staging.exhibit.emptiness();
        if (!emptiness.isEmpty() && picture.staging.exhibit.scans().isEmpty()) {
            return emptiness + ".";
        }
        // Without colour, a scene could not be told from the points on it.
        boolean withScene =
                look.shows(ViewOptions.Layer.SCENE) && (ink != Ink.PLAIN || !picture.staging.exhibit.hasCloud());
        Raster raster = picture.draw(columns, 2 * lines, ROOM, 1, lines / 500.0, withScene);
        List<String> text = new ArrayList<>();
        if (!look.title.isEmpty()) {
            text.add(TextPainter.plain(look.title));
        }
        IntStream.range(0, lines)
                .mapToObj(line -> ink == Ink.PLAIN ? plainLine(raster, line) : colorLine(raster, line))
                .forEach(text::add);
        if (!emptiness.isEmpty()) {
            text.add(emptiness + ".");
        } else if (look.shows(ViewOptions.Layer.LEGEND)) {
            text.addAll(legend(raster));
        }
        return String.join("\n", text);
    }

    private String colorLine(Raster raster, int line) {
        StringBuilder text = new StringBuilder();
        String last = "";
        for (int at = 2 * line * raster.width; at < (2 * line + 1) * raster.width; at++) {
            String codes = code(38, raster.colors[at]) + code(48, raster.colors[at + raster.width]);
            text.append(codes.equals(last) ? "" : codes).append('▀');
            last = codes;
        }
        return text + RESET;
    }

    private String plainLine(Raster raster, int line) {
        StringBuilder text = new StringBuilder();
        for (int upper = 2 * line * raster.width; upper < (2 * line + 1) * raster.width; upper++) {
            int at = raster.depths[upper] <= raster.depths[upper + raster.width] ? upper : upper + raster.width;
            if (raster.points[at] != Raster.NO_POINT) {
                text.append(symbol(picture.tint.values[raster.points[at]]));
            } else {
                text.append(Float.isInfinite(raster.depths[at]) ? ' ' : symbolOfRest(raster.colors[at]));
            }
        }
        return text.toString().stripTrailing();
    }

    private char symbolOfRest(int color) {
        LineColors colors = LineColors.of(look);
        if (color == colors.scanner() || color == colors.path()) {
            return color == colors.path() ? '~' : 'o';
        }
        if (color == colors.hit() || color == colors.miss()) {
            return color == colors.hit() ? '/' : '\'';
        }
        return onRamp(Rgb.brightness(color));
    }

    private char symbol(double value) {
        ColorScale scale = picture.tint.scale;
        if (!Double.isFinite(value)) {
            return '?';
        }
        if (scale == null) {
            return onRamp(Rgb.brightness((int) value));
        }
        if (scale.classes().isEmpty()) {
            return onRamp(scale.share(value));
        }
        long before = scale.classes().stream()
                .filter(swatch -> swatch.value() < value)
                .count();
        // Neighbours on the ramp are too alike for classes.
        return ".#+@-%:*=".charAt((int) (before % RAMP.length()));
    }

    private static char onRamp(double share) {
        return RAMP.charAt(Math.min(RAMP.length() - 1, (int) (share * RAMP.length())));
    }

    /** {@code layer} is 38 for the character and 48 for its background. */
    private String code(int layer, int color) {
        int red = color >> 16 & 255;
        int green = color >> 8 & 255;
        int blue = color & 255;
        if (ink == Ink.TRUE_COLOR) {
            return "\u001b[" + layer + ";2;" + red + ";" + green + ";" + blue + "m";
        }
        // Colours 16 to 231 are a cube with the levels 0, 95, 135 ... 255; the rest are the greys 8, 18 ... 238.
        IntUnaryOperator level = value -> value < 48 ? 0 : Math.max(1, (value - 35) / 40);
        boolean grey = Math.max(red, Math.max(green, blue)) - Math.min(red, Math.min(green, blue)) < 28;
        int number = grey
                ? 232 + Math.min(23, Math.max(0, (red + green + blue) / 3 - 3) / 10)
                : 16 + 36 * level.applyAsInt(red) + 6 * level.applyAsInt(green) + level.applyAsInt(blue);
        return "\u001b[" + layer + ";5;" + number + "m";
    }

    private List<String> legend(Raster raster) {
        List<String> lines = new ArrayList<>();
        ColorScale scale = picture.tint.scale;
        if (scale != null && picture.staging.sample.size() > 0) {
            lines.add(TextPainter.plain(scale.title()) + ": "
                    + (scale.classes().isEmpty() ? ramp(scale) : classes(scale)));
        }
        String keys = picture
                .staging
                .overlay
                .keys(LineColors.of(look), look.shows(ViewOptions.Layer.SCANNERS), look.shows(ViewOptions.Layer.RAYS))
                .stream()
                .map(key -> (ink == Ink.PLAIN ? String.valueOf(symbolOfRest(key.color())) : block(key.color())) + " "
                        + key.name())
                .collect(Collectors.joining(", "));
        if (!keys.isEmpty()) {
            lines.add(keys);
        }
        List<String> notes = new ArrayList<>(picture.notes());
        double across = raster.width * raster.pixel * raster.camera.focus();
        notes.add(Objects.requireNonNullElse(look.view, Viewpoint.OBLIQUE).word() + " view, " + rounded(across, across)
                + " " + picture.staging.units.length() + " across");
        lines.add(String.join("; ", notes));
        return lines;
    }

    private String ramp(ColorScale scale) {
        int cells = ink == Ink.PLAIN ? RAMP.length() : RAMP_CELLS;
        double span = scale.high() - scale.low();
        return IntStream.range(0, cells)
                .mapToObj(cell -> swatch(scale.low() + span * (cell + 0.5) / cells))
                .collect(Collectors.joining("", rounded(scale.low(), span) + " ", " " + rounded(scale.high(), span)));
    }

    /** To about a thousandth of the span. */
    private static String rounded(double value, double span) {
        int places = 2 - (int) Math.floor(Math.log10(span));
        return BigDecimal.valueOf(value)
                .setScale(places, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    private String classes(ColorScale scale) {
        return Wording.some(
                scale.classes().stream()
                        .map(each -> swatch(each.value()) + " " + TextPainter.plain(each.name()))
                        .toList(),
                RAMP.length());
    }

    private String swatch(double value) {
        return ink == Ink.PLAIN
                ? String.valueOf(symbol(value))
                : block(picture.tint.colors().applyAsInt(value));
    }

    private String block(int color) {
        return code(38, color) + "█" + RESET;
    }
}
