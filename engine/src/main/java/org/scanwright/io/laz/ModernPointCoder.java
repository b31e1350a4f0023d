package org.scanwright.io.laz;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Codes the first 30 bytes of the point formats from 6 on: LASzip's POINT14, version 3, for one scanner channel. */
final class ModernPointCoder {
    static final int LAYERS = 9;
    static final int CHANNELS = 4;

    private static final int NEW_CHANNEL = 64;
    private static final int INTENSITY = 12;
    private static final int RETURNS = 14;
    private static final int FLAGS = 15;
    private static final int CLASS = 16;
    private static final int USER_DATA = 17;
    private static final int ANGLE = 18;
    private static final int SOURCE = 20;
    private static final int TIME = 22;

    /** The context by the number of returns and then the return's number. */
    private static final List<String> CONTEXTS = List.of(
            "0123453445555555",
            "1013333333333333",
            "2124444444433333",
            "3345444444444444",
            "4344544444444444",
            "5344454444444444",
            "3344445444444444",
            "4344444544444444",
            "4344444454444444",
            "5344444445444444",
            "5344444444544444",
            "5334444444455444",
            "5334444444455544",
            "5334444444445554",
            "5334444444444555",
            "5334444444444455");

    private final Layers.Layer returnsAndXy;
    private final Layers.Layer classLayer;
    private final Layers.Layer flagLayer;
    private final Layers.Layer intensityLayer;
    private final Layers.Layer angleLayer;
    private final Layers.Layer userLayer;
    private final Layers.Layer sourceLayer;
    private final Layers.Layer timeLayer;

    private final IntFunction<SymbolModel> changes = SymbolModel.perContext(8, 128);
    private final IntFunction<SymbolModel> counts = SymbolModel.perContext(16, 16);
    private final IntFunction<SymbolModel> numbers = SymbolModel.perContext(16, 16);
    private final SymbolModel channelSteps = new SymbolModel(CHANNELS - 1);
    private final SymbolModel leapsInPulse = new SymbolModel(13);
    private final IntFunction<SymbolModel> classes = SymbolModel.perContext(64, 256);
    private final IntFunction<SymbolModel> flags = SymbolModel.perContext(64, 64);
    private final IntFunction<SymbolModel> userData = SymbolModel.perContext(64, 256);
    private final PositionCoder position;
    private final ErrorCoder intensity;
    private final ErrorCoder angle;
    private final ErrorCoder source;
    private final TimeCoder time;
    private final int[] intensities = new int[8];
    // 1 if the latest point began a pulse, which its new time shows.
    private int newPulse;

    // Where the latest record of this channel begins.
    private int latest;

    /** It starts from the record at byte {@code seed}. */
    ModernPointCoder(Layers layers, ByteBuffer records, int seed) {
        latest = seed;
        returnsAndXy = layers.next();
        Layers.Layer heightLayer = layers.next();
        classLayer = layers.next();
        flagLayer = layers.next();
        intensityLayer = layers.next();
        angleLayer = layers.next();
        userLayer = layers.next();
        sourceLayer = layers.next();
        timeLayer = layers.next();
        returnsAndXy.needed = true;
        heightLayer.needed = true;
        position = new PositionCoder(returnsAndXy.out, heightLayer.out, records.getInt(seed + 8));
        intensity = new ErrorCoder(intensityLayer.out, Short.SIZE, 4);
        angle = new ErrorCoder(angleLayer.out, Short.SIZE, 2);
        source = new ErrorCoder(sourceLayer.out, Short.SIZE, 1);
        time = new TimeCoder(timeLayer.out, records.getLong(seed + TIME), false);
        Arrays.fill(intensities, records.getChar(seed + INTENSITY));
    }

    static int channelOf(ByteBuffer records, int at) {
        return records.get(at + FLAGS) >> 4 & (CHANNELS - 1);
    }

    /** What has changed is told by the coder of the point before, which may be that of another channel. */
    void encode(ByteBuffer records, int at, ModernPointCoder previous) {
        int before = latest;
        boolean newSource = records.getChar(at + SOURCE) != records.getChar(before + SOURCE);
        boolean newTime = records.getLong(at + TIME) != records.getLong(before + TIME);
        boolean newAngle = records.getShort(at + ANGLE) != records.getShort(before + ANGLE);
        int returns = records.get(at + RETURNS) & 255;
        int earlier = records.get(before + RETURNS) & 255;
        int leap = (returns - earlier) & 15;
        int leapCode = leap <= 1 ? leap : leap == 15 ? 2 : 3;
        boolean newCount = returns >> 4 != earlier >> 4;
        previous.encodeChanges(
                records,
                at,
                (newSource ? 32 : 0) | (newTime ? 16 : 0) | (newAngle ? 8 : 0) | (newCount ? 4 : 0) | leapCode);
        if (newCount) {
            returnsAndXy.out.encode(counts.apply(earlier >> 4), returns >> 4);
        }
        if (leapCode == 3) {
            returnsAndXy.out.encode(
                    newTime ? numbers.apply(earlier & 15) : leapsInPulse, newTime ? returns & 15 : leap - 2);
        }
        latest = at;
        newPulse = newTime ? 1 : 0;
        int number = returns & 15;
        int count = returns >> 4;
        position.encode(records, at, before, 2 * (CONTEXTS.get(count).charAt(number) - '0') + newPulse, number, count);
        encodeSurface(records, at, before, (number == 1 ? 2 : 0) + (number >= count ? 1 : 0));
        if (newAngle) {
            angleLayer.needed = true;
            angle.encode(records.getShort(before + ANGLE), records.getShort(at + ANGLE), newPulse);
        }
        if (newSource) {
            sourceLayer.needed = true;
            source.encode(records.getChar(before + SOURCE), records.getChar(at + SOURCE), 0);
        }
        if (newTime) {
            timeLayer.needed = true;
            time.encode(records.getLong(at + TIME));
        }
    }

    private void encodeChanges(ByteBuffer records, int at, int changed) {
        int number = records.get(latest + RETURNS) & 15;
        int count = records.get(latest + RETURNS) >> 4 & 15;
        int step = (channelOf(records, at) - channelOf(records, latest)) & (CHANNELS - 1);
        int context = (number == 1 ? 1 : 0) + (number >= count ? 2 : 0) + 4 * newPulse;
        returnsAndXy.out.encode(changes.apply(context), changed | (step == 0 ? 0 : NEW_CHANNEL));
        if (step != 0) {
            returnsAndXy.out.encode(channelSteps, step - 1);
        }
    }

    /** {@code place} has 2 for a first return and 1 for a last. */
    private void encodeSurface(ByteBuffer records, int at, int before, int place) {
        int label = records.get(at + CLASS) & 255;
        int earlierLabel = records.get(before + CLASS) & 255;
        classLayer.encode(classes.apply(2 * (earlierLabel & 31) + (place == 3 ? 1 : 0)), label, label != earlierLabel);
        int bits = flagsOf(records.get(at + FLAGS));
        int earlierBits = flagsOf(records.get(before + FLAGS));
        flagLayer.encode(flags.apply(earlierBits), bits, bits != earlierBits);
        int brightness = records.getChar(at + INTENSITY);
        intensityLayer.needed |= brightness != records.getChar(before + INTENSITY);
        intensity.encode(intensities[2 * place + newPulse], brightness, place);
        intensities[2 * place + newPulse] = brightness;
        int data = records.get(at + USER_DATA) & 255;
        int earlierData = records.get(before + USER_DATA) & 255;
        userLayer.encode(userData.apply(earlierData / 4), data, data != earlierData);
    }

    /** Without the two bits of the scanner channel. */
    private static int flagsOf(byte stored) {
        return (stored & 15) | (stored >> 2 & 48);
    }
}
