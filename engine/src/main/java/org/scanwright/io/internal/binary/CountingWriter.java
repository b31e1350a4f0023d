package org.scanwright.io.internal.binary;

import java.util.OptionalLong;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.CloudWriter;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.PointSink;

/** Writes a file whose text header states the number of points. The header always counts the points that follow. */
public final class CountingWriter implements CloudWriter {
    /** Room for any count. */
    private static final int DIGITS = 19;

    private final PendingFile out;
    private final Function<String, byte[]> header;
    private final OptionalLong promised;
    private final PointSink rows;
    private long count;

    /** {@code header} gives the header for a count as text, and must be as long for any count of that length. */
    public CountingWriter(PendingFile out, CloudLayout layout, Function<String, byte[]> header, PointSink rows) {
        this.out = out;
        this.header = header;
        this.rows = rows;
        promised = layout.count();
        if (promised.isEmpty()) {
            out.requireRewritable();
        }
        out.write(header.apply(promised.isPresent() ? String.valueOf(promised.getAsLong()) : padded(0)));
    }

    private static String padded(long count) {
        return StringUtils.leftPad(String.valueOf(count), DIGITS);
    }

    @Override
    public void accept(PointBlock block) {
        rows.accept(block);
        count += block.size();
    }

    @Override
    public void finish() {
        if (promised.isEmpty()) {
            out.rewriteStart(header.apply(padded(count)));
        }
    }
}
