package org.scanwright.io.laz;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;

/** Codes whole records of the point formats from 6 on. Each scanner channel has coders of its own, on shared layers. */
final class ChannelCoder implements ItemCoder {
    private final Layers layers;
    private final Function<Layers, List<ItemCoder>> laterCoders;
    private final ModernPointCoder[] points = new ModernPointCoder[ModernPointCoder.CHANNELS];

    // For the items after the first 30 bytes, by context: their coders, and the record that they predict from.
    private final ItemCoder[][] items = new ItemCoder[ModernPointCoder.CHANNELS][];
    private final int[] predictors = new int[ModernPointCoder.CHANNELS];
    private int context;

    ChannelCoder(Layers layers, ByteBuffer first, Function<Layers, List<ItemCoder>> laterCoders) {
        this.layers = layers;
        this.laterCoders = laterCoders;
        context = ModernPointCoder.channelOf(first, 0);
        points[context] = new ModernPointCoder(layers, first, 0);
        items[context] = laterCoders.apply(layers).toArray(ItemCoder[]::new);
    }

    @Override
    public void encode(ByteBuffer records, int at, int before) {
        int channel = ModernPointCoder.channelOf(records, at);
        int earlierChannel = ModernPointCoder.channelOf(records, before);
        if (points[channel] == null) {
            points[channel] = new ModernPointCoder(layers.from(0), records, before);
        }
        points[channel].encode(records, at, points[earlierChannel]);

        // Two slips in LASzip became part of version 3. The context is the channel only where that has just changed,
        // and else 0. And on going back to a context, the predictor is still that of the one which is being left.
        int predictor = context;
        context = channel == earlierChannel ? 0 : channel;
        if (items[context] == null) {
            items[context] =
                    laterCoders.apply(layers.from(ModernPointCoder.LAYERS)).toArray(ItemCoder[]::new);
            predictors[context] = predictors[predictor];
            predictor = context;
        }
        for (ItemCoder item : items[context]) {
            item.encode(records, at, predictors[predictor]);
        }
        predictors[predictor] = at;
    }
}
