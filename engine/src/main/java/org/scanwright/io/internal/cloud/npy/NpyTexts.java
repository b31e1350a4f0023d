package org.scanwright.io.internal.cloud.npy;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.internal.CloudLayout;
import org.scanwright.cloud.internal.PointSink;
import org.scanwright.io.internal.binary.RecordLayout;

/** Writes the columns of text after a record's numbers, as UTF-32 of a fixed width. */
final class NpyTexts {
    private final CloudLayout layout;
    private final RecordLayout numbers;
    private final int[] letters;
    private int written;

    NpyTexts(CloudLayout layout, RecordLayout numbers) {
        this.layout = layout;
        this.numbers = numbers;
        letters = layout.textColumns().stream()
                .mapToInt(column -> IntStream.range(
                                0, layout.points().orElseThrow().size())
                        .map(point -> text(column, point).length())
                        .reduce(1, Math::max))
                .toArray();
    }

    private String text(String column, int point) {
        return Objects.requireNonNullElse(layout.points().orElseThrow().text(column, point), "");
    }

    Stream<String> codes() {
        return Arrays.stream(letters).mapToObj(count -> "'<U" + count + "'");
    }

    PointSink encoder(PendingFile out) {
        int bytes =
                numbers.recordBytes() + Integer.BYTES * Arrays.stream(letters).sum();
        return new RecordLayout(numbers.fields(), bytes).encoder(out, batch -> {
            for (int start = 0; letters.length > 0 && start < batch.limit(); start += bytes, written++) {
                int at = start + numbers.recordBytes();
                for (int column = 0; column < letters.length; column++) {
                    int[] text = text(layout.textColumns().get(column), written)
                            .codePoints()
                            .toArray();
                    for (int letter = 0; letter < text.length; letter++) {
                        batch.putInt(at + Integer.BYTES * letter, text[letter]);
                    }
                    at += Integer.BYTES * letters[column];
                }
            }
            out.write(batch);
        });
    }
}
