package org.scanwright.io.internal.cloud.pcd;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.scanwright.FileFault;
import org.scanwright.base.Heap;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.Metadata;
import org.scanwright.io.internal.binary.BinaryInput;
import org.scanwright.io.internal.binary.Field;
import org.scanwright.io.internal.binary.Lzf;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.binary.RecordBlock;
import org.scanwright.io.internal.binary.RecordLayout;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/** Reads the points of a PCD file. */
final class PcdReader {
    /** LZF's longest match gives 264 bytes for 3. */
    private static final int MOST_EXPANSION = 88;

    private PcdReader() {}

    static PointCloud read(FileHead head) {
        if (!PcdHeader.recognises(head) && !head.text().contains("FIELDS")) {
            throw head.isNot("a PCD file");
        }
        try (TextLines lines = new TextLines(head)) {
            PcdHeader header = PcdHeader.read(lines);
            if (header.data().equals("ascii")) {
                return readText(head, header, lines);
            }
            RecordLayout layout = header.layout(lines);
            try (BinaryInput in = new BinaryInput(head.file, ByteOrder.LITTLE_ENDIAN)) {
                in.skipLines(lines.lineNumber());
                return header.data().equals("binary") || header.points() == 0
                        ? cloud(head, layout, layout.read(head, in, header.points()), header.metadata())
                        : unpack(head, header, lines, in);
            }
        }
    }

    private static PointCloud cloud(FileHead head, RecordLayout layout, List<ByteBuffer> blocks, Metadata metadata) {
        List<Field> axes = layout.fields().stream()
                .filter(field -> Columns.POSITION.contains(field.column())
                        && (field.type() == NumberType.FLOAT || field.type() == NumberType.DOUBLE))
                .toList();
        blocks.forEach(records -> markMisses(records, layout.recordBytes(), axes));
        return RecordBlock.cloud(head.file, layout, blocks, metadata);
    }

    /** Depth cameras and simulators write a miss as infinity, which PCL takes for a gap like NaN. */
    private static void markMisses(ByteBuffer records, int recordBytes, List<Field> axes) {
        for (Field tested : axes) {
            for (int start = 0; start < records.limit(); start += recordBytes) {
                if (Double.isInfinite(tested.type().get(records, start + tested.offset()))) {
                    for (Field axis : axes) {
                        if (axis.type() == NumberType.FLOAT) {
                            records.putFloat(start + axis.offset(), Float.NaN);
                        } else {
                            records.putDouble(start + axis.offset(), Double.NaN);
                        }
                    }
                }
            }
        }
    }

    /** Text may have more digits than its declared type, so all but colours are kept as doubles. */
    private static PointCloud readText(FileHead head, PcdHeader declared, TextLines lines) {
        // PCL leaves padding out of its text.
        List<PcdHeader.Entry> entries = declared.unpadded().entries().stream()
                .map(entry -> entry.isPackedColor()
                        ? entry
                        : new PcdHeader.Entry(entry.name(), NumberType.DOUBLE, entry.count()))
                .toList();
        RecordLayout layout =
                new PcdHeader(entries, declared.points(), declared.metadata(), declared.data()).layout(lines);
        head.requireRoom("line " + lines.lineNumber(), declared.points(), "point", 2 * entries.size(), 0);
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int done = 0; done < declared.points(); ) {
            int count = Math.min(layout.blockSize(), declared.points() - done);
            ByteBuffer records =
                    ByteBuffer.allocate(count * layout.recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
            for (; records.hasRemaining(); done++) {
                if (!lines.nextLine()) {
                    throw lines.fault("the file ends after " + done + " of its "
                            + Wording.count(declared.points(), "point") + ". It may have been cut short");
                }
                readRow(entries, lines, records);
            }
            blocks.add(records.flip());
        }
        if (lines.nextLine() && Decimals.isNumber(lines.word())) {
            throw lines.fault("there are more points than the " + declared.points() + " that the header counts");
        }
        return cloud(head, layout, blocks, declared.metadata());
    }

    private static void readRow(List<PcdHeader.Entry> entries, TextLines lines, ByteBuffer records) {
        for (PcdHeader.Entry entry : entries) {
            for (int i = 0; i < entry.count(); i++) {
                double value = lines.number(entry.name());
                if (!entry.isPackedColor()) {
                    records.putDouble(value);
                } else if (entry.type() == NumberType.FLOAT
                        && !(value >= 1 && value < 0x1p32 && value == Math.rint(value))) {
                    // Old files print the colour's bits as a float.
                    records.putFloat((float) value);
                } else {
                    records.putInt((int) (long) value);
                }
            }
        }
        if (lines.hasWord()) {
            throw lines.fault("this line has more values than the header has fields");
        }
    }

    /** Compressed data hold one field of all points after another. */
    private static PointCloud unpack(FileHead head, PcdHeader declared, TextLines lines, BinaryInput in) {
        long packedBytes = Integer.toUnsignedLong(in.need(2 * Integer.BYTES).getInt());
        long plainBytes = Integer.toUnsignedLong(in.need(Integer.BYTES).getInt());
        head.requireRoom("byte " + in.position(), (double) packedBytes, "compressed byte", 1, in.position());
        boolean padded =
                plainBytes == (long) declared.points() * declared.layout(lines).recordBytes();
        PcdHeader header = padded ? declared : declared.unpadded();
        RecordLayout layout = header.layout(lines);
        int storedBytes = layout.recordBytes();
        if (plainBytes != (long) header.points() * storedBytes
                || plainBytes > Math.min(MOST_EXPANSION * packedBytes, Heap.LONGEST_ARRAY)
                || packedBytes > Heap.LONGEST_ARRAY) {
            throw in.fault("the header promises " + Wording.count(header.points(), "point") + " of " + storedBytes
                    + " bytes, which " + Wording.count(packedBytes, "compressed byte") + " that unpack to " + plainBytes
                    + " cannot give");
        }
        FileFault damaged = in.fault("the compressed data that begin here are damaged");
        byte[] plain =
                Lzf.unpack(in.take((int) packedBytes).array(), (int) plainBytes).orElseThrow(() -> damaged);
        List<ByteBuffer> blocks = new ArrayList<>();
        for (int first = 0; first < header.points(); first += layout.blockSize()) {
            int count = Math.min(layout.blockSize(), header.points() - first);
            ByteBuffer records =
                    ByteBuffer.allocate(count * layout.recordBytes()).order(ByteOrder.LITTLE_ENDIAN);
            int fieldStart = 0;
            int offset = 0;
            for (PcdHeader.Entry entry : header.entries()) {
                int bytes = entry.bytes();
                for (int point = 0; point < count; point++) {
                    records.put(
                            point * layout.recordBytes() + offset, plain, fieldStart + (first + point) * bytes, bytes);
                }
                fieldStart += header.points() * bytes;
                offset += entry.bytes();
            }
            blocks.add(records);
        }
        return cloud(head, layout, blocks, header.metadata());
    }
}
