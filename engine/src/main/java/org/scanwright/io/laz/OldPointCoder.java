package org.scanwright.io.laz;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.IntFunction;

/** Codes the first 20 bytes of the point formats 0 to 5: LASzip's POINT10, version 2. */
final class OldPointCoder implements ItemCoder {
    private static final int INTENSITY = 12;
    private static final int RETURNS = 14;
    private static final int CLASS = 15;
    private static final int ANGLE = 16;
    private static final int USER_DATA = 17;
    private static final int SOURCE = 18;

    /** The context, as a hex digit, by the number of returns and then the return's number. */
    private static final List<String> CONTEXTS =
            List.of("fedcba98", "e0136aa9", "d1247bba", "c3458ccb", "b6789ddc", "aabcdeed", "9abcdefe", "89abcdef");

    private final RangeEncoder out;
    private final SymbolModel changes = new SymbolModel(64);
    private final IntFunction<SymbolModel> returns = SymbolModel.perContext(256, 256);
    private final IntFunction<SymbolModel> classes = SymbolModel.perContext(256, 256);
    private final IntFunction<SymbolModel> angles = SymbolModel.perContext(2, 256);
    private final IntFunction<SymbolModel> userData = SymbolModel.perContext(256, 256);
    private final ErrorCoder intensity;
    private final ErrorCoder source;
    private final PositionCoder position;
    private final int[] intensities = new int[16];

    OldPointCoder(RangeEncoder out) {
        this.out = out;
        intensity = new ErrorCoder(out, Short.SIZE, 4);
        source = new ErrorCoder(out, Short.SIZE, 1);
        position = new PositionCoder(out, out, 0);
    }

    @Override
    public void encode(ByteBuffer records, int at, int before) {
        int number = records.get(at + RETURNS) & 7;
        int count = records.get(at + RETURNS) >> 3 & 7;
        int context = Character.digit(CONTEXTS.get(count).charAt(number), 16);
        int brightness = records.getChar(at + INTENSITY);
        boolean newBrightness = brightness != intensities[context];
        int turn = records.get(at + ANGLE) - records.get(before + ANGLE);
        boolean newSource = records.getChar(at + SOURCE) != records.getChar(before + SOURCE);
        out.encode(
                changes,
                (records.get(at + RETURNS) != records.get(before + RETURNS) ? 32 : 0)
                        | (newBrightness ? 16 : 0)
                        | (records.get(at + CLASS) != records.get(before + CLASS) ? 8 : 0)
                        | (turn != 0 ? 4 : 0)
                        | (records.get(at + USER_DATA) != records.get(before + USER_DATA) ? 2 : 0)
                        | (newSource ? 1 : 0));
        encodeIfNew(returns, records.get(at + RETURNS), records.get(before + RETURNS));
        if (newBrightness) {
            intensity.encode(intensities[context], brightness, Math.min(context, 3));
            intensities[context] = brightness;
        }
        encodeIfNew(classes, records.get(at + CLASS), records.get(before + CLASS));
        if (turn != 0) {
            out.encode(angles.apply(records.get(at + RETURNS) >> 6 & 1), turn & 255);
        }
        encodeIfNew(userData, records.get(at + USER_DATA), records.get(before + USER_DATA));
        if (newSource) {
            source.encode(records.getChar(before + SOURCE), records.getChar(at + SOURCE), 0);
        }
        position.encode(records, at, before, context, number, count);
    }

    private void encodeIfNew(IntFunction<SymbolModel> models, byte value, byte earlier) {
        if (value != earlier) {
            out.encode(models.apply(earlier & 255), value & 255);
        }
    }
}
