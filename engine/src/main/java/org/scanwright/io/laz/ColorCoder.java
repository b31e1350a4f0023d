package org.scanwright.io.laz;

import java.nio.ByteBuffer;
import java.util.function.IntFunction;

/**
 * Codes red, green and blue, or near infrared alone, byte by byte. Green is foreseen from the change in red, and blue
 * from the changes in both.
 */
final class ColorCoder implements ItemCoder {
    private static final int NOT_GREY = 64;

    private final Layers.Layer layer;
    private final int offset;
    private final int bytes;
    private final SymbolModel changes;
    private final IntFunction<SymbolModel> errors;

    /** There are 3 channels or 1. */
    ColorCoder(Layers.Layer layer, int offset, int channels) {
        this.layer = layer;
        this.offset = offset;
        bytes = 2 * channels;
        changes = new SymbolModel(channels == 1 ? 4 : 128);
        errors = SymbolModel.perContext(bytes, 256);
    }

    @Override
    public void encode(ByteBuffer records, int at, int before) {
        int now = at + offset;
        int then = before + offset;
        int changed = 0;
        for (int i = 0; i < bytes; i++) {
            changed |= records.get(now + i) != records.get(then + i) ? 1 << i : 0;
        }
        boolean colorful = bytes > 2
                && (records.getChar(now) != records.getChar(now + 2)
                        || records.getChar(now) != records.getChar(now + 4));
        int symbol = changed | (colorful ? NOT_GREY : 0);
        layer.encode(changes, symbol, symbol != 0);
        encodeByte(records, now, then, 0, 0);
        encodeByte(records, now, then, 1, 0);
        for (int half = 0; half < 2 && colorful; half++) {
            int red = change(records, now, then, half);
            encodeByte(records, now, then, 2 + half, red);
            encodeByte(records, now, then, 4 + half, (red + change(records, now, then, 2 + half)) / 2);
        }
    }

    private static int change(ByteBuffer records, int now, int then, int i) {
        return (records.get(now + i) & 255) - (records.get(then + i) & 255);
    }

    private void encodeByte(ByteBuffer records, int now, int then, int i, int foreseenChange) {
        if (records.get(now + i) != records.get(then + i)) {
            int foreseen = Math.max(0, Math.min(255, (records.get(then + i) & 255) + foreseenChange));
            layer.out.encode(errors.apply(i), (records.get(now + i) - foreseen) & 255);
        }
    }
}
