package org.scanwright.view;

import java.util.List;
import org.scanwright.base.Words;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Basis;

/** A picture's title, messages, axes and scale bar. */
final class Captions {
    /** For x, y and z, from Okabe and Ito's colours. */
    static final List<Integer> AXIS_COLORS = List.of(0xd55e00, 0x009e73, 0x56b4e9);

    private static final int LARGE = 34;
    private static final int SMALL = 18;
    private static final int AXIS = 40;
    private static final int LONGEST_BAR = 260;

    private Captions() {}

    static void title(Lettering pen, String text, int legendPixels) {
        if (!text.isEmpty()) {
            String shown = Lettering.fitted(
                    text, LARGE, pen.width - legendPixels / pen.pixelsPerUnit - 2 * Lettering.MARGIN - 32);
            pen.card(Lettering.MARGIN, Lettering.MARGIN, Lettering.width(shown, LARGE) + 32, 60);
            pen.write(shown, Lettering.MARGIN + 16, Lettering.MARGIN + 30, LARGE);
        }
    }

    /** In the middle. */
    static void announce(Lettering pen, String text) {
        if (!text.isEmpty()) {
            double width = Lettering.width(text, LARGE);
            pen.card((pen.width - width) / 2 - 24, pen.height / 2 - 40, width + 48, 80);
            pen.write(text, (pen.width - width) / 2, pen.height / 2, LARGE);
        }
    }

    /** Along the bottom. */
    static void guides(Lettering pen, Camera camera, String unit, String note) {
        double bottom = pen.height - Lettering.MARGIN;
        double side = 2 * AXIS + 44;
        pen.card(Lettering.MARGIN, bottom - side, side, side);
        axes(pen, camera.pose().basis(), Lettering.MARGIN + side / 2, bottom - side / 2);

        double metresPerUnit = 2 * camera.tanUp() * camera.focus() / pen.height;
        double metres = Rounding.roundDown(LONGEST_BAR * metresPerUnit);
        double bar = metres / metresPerUnit;
        String length = Words.number(metres) + " " + unit + (camera.isFlat() ? "" : " at the centre");
        double left = Lettering.MARGIN + side + 12;
        double width = Math.max(bar, Lettering.width(length, SMALL)) + 32;
        pen.card(left, bottom - 60, width, 60);
        pen.write(length, left + 16, bottom - 40, SMALL);
        pen.fill(left + 16, bottom - 20, bar, 5, pen.ink());

        if (!note.isEmpty()) {
            String shown = Lettering.fitted(note, SMALL, pen.width - left - width - 70);
            double start = pen.width - Lettering.MARGIN - Lettering.width(shown, SMALL) - 32;
            pen.card(start, bottom - 40, pen.width - Lettering.MARGIN - start, 40);
            pen.write(shown, start + 16, bottom - 20, SMALL);
        }
    }

    private static void axes(Lettering pen, Basis camera, double x, double y) {
        for (int axis = 0; axis < 3; axis++) {
            double right = -camera.y().get(axis);
            double down = -camera.z().get(axis);
            double length = Math.hypot(right, down);
            if (length > 0.1) {
                double letter = AXIS + 11 / length;
                pen.line(x, y, x + AXIS * right, y + AXIS * down, AXIS_COLORS.get(axis));
                pen.write(
                        Columns.POSITION.get(axis),
                        x + letter * right - 6,
                        y + letter * down - 2,
                        Lettering.TEXT,
                        AXIS_COLORS.get(axis));
            }
        }
    }
}
