package org.scanwright.io.internal.binary;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.scanwright.cloud.internal.AlteredBlock;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.PointBlock;

/** A block's column as its file stored it. A writer that copies these bytes keeps what a double would round. */
public record StoredColumn(Field field, ByteBuffer records, int recordBytes) {
    /** Absent if the values did not come from a binary file, or have been replaced. */
    static Optional<StoredColumn> of(PointBlock block, String column) {
        if (block instanceof AlteredBlock altered) {
            return of(altered.source(), column)
                    .filter(stored ->
                            Arrays.equals(altered.read(column), altered.source().read(column)));
        }
        return block instanceof RecordBlock read ? read.stored(column) : Optional.empty();
    }

    /** True if every block stores the field's column as that field does. A stream's blocks are not known. */
    public static boolean isEverywhere(Field field, CloudLayout layout) {
        return layout.points().isPresent()
                && blocks(layout).stream()
                        .allMatch(block -> of(block, field.column())
                                .filter(stored -> stored.field.storesLike(field))
                                .isPresent());
    }

    /** How the first block that has them stores a column of 64-bit integers. */
    static Optional<Field> ofLongs(String column, CloudLayout layout) {
        return blocks(layout).stream()
                .flatMap(block -> longs(block, column).stream())
                .map(StoredColumn::field)
                .findFirst();
    }

    /** Present for 64-bit integers without a scale or an offset. */
    public static Optional<StoredColumn> longs(PointBlock block, String column) {
        PointBlock origin = block;
        while (origin instanceof AlteredBlock altered) {
            origin = altered.source();
        }
        // Looking at the origin first spares other columns the comparison of their values.
        return of(origin, column)
                .filter(stored ->
                        stored.field.type().isLong() && stored.field.step() == 1 && stored.field.origin() == 0)
                .flatMap(stored -> of(block, column));
    }

    private static List<PointBlock> blocks(CloudLayout layout) {
        return layout.points().map(cloud -> cloud.blocks()).orElse(List.of());
    }

    /** Fills one field of {@code count} records, beginning with this column's point {@code first}. */
    void copy(int first, int count, Field to, byte[] target, int targetBytes) {
        for (int i = 0; i < count; i++) {
            records.get(
                    (first + i) * recordBytes + field.offset(), target, i * targetBytes + to.offset(), to.type().bytes);
        }
    }

    /** Of a 64-bit integer. */
    public String digits(int point) {
        long bits = records.getLong(point * recordBytes + field.offset());
        return field.type() == NumberType.ULONG ? Long.toUnsignedString(bits) : Long.toString(bits);
    }
}
