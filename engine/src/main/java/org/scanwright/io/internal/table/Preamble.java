package org.scanwright.io.internal.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scanwright.io.internal.text.TableCells;

/** The lines above a table's first row, and which of them is its header. */
public final class Preamble {
    /** Of more lines than this, the comments in the middle are forgotten. */
    private static final int MOST_LINES = 400;

    final List<HeadLine> lines = new ArrayList<>();
    private final Set<String> texts = new HashSet<>();
    private @Nullable HeadLine certain;
    private int titles;

    void add(HeadLine line, String text) {
        if (lines.size() >= MOST_LINES && lines.get(MOST_LINES / 2).comment) {
            lines.remove(MOST_LINES / 2);
        } else if (!line.isCount() && texts.size() < MOST_LINES) {
            texts.add(text.strip());
        }
        lines.add(line);
        titles += line.comment ? 0 : 1;
        if (certain == null && line.namesPosition() && (!line.comment || line.header.position.get(0) == 0)) {
            certain = line;
        }
    }

    /** Of the lines that are no comments. */
    int titleCount() {
        return titles;
    }

    /** A header that holds whatever follows. A comment that does not begin with x may still prove to be prose. */
    @Nullable
    HeadLine certainHeader() {
        return certain;
    }

    /** True for a line that stood here too, as it does in files that were joined. It must be stripped. */
    boolean has(String text) {
        return texts.contains(text);
    }

    /**
     * The line that names x, y and z. One with a name for each cell comes first, and a plain line before a comment.
     *
     * @param filled the number of cells in the first row, without the empty ones that {@code width} counts
     * @param partial whether a header may leave the last columns without names
     */
    Optional<HeadLine> header(int filled, int width, boolean partial) {
        Predicate<HeadLine> fits = line ->
                line.headerFor(filled).size() == filled || line.headerFor(width).size() == width;
        return last(line -> line.namesPosition() && !line.comment && fits.test(line))
                .or(() -> last(line -> line.namesPosition() && !line.comment))
                .or(() -> last(line -> line.namesPosition() && fits.test(line) && line.header.isKnown(0)))
                .or(() -> last(line -> line.namesPosition() && fits.test(line)))
                .or(() -> last(line -> partial
                        && line.namesPosition()
                        && (line.isLabelledHeader()
                                || (line.header.isKnown(0)
                                        && (line.separator != TableCells.WHITE_SPACE
                                                || line.header.size() < width
                                                || line.header.known() == line.header.position.get(2) + 1)))))
                .or(() -> Optional.ofNullable(certain));
    }

    /** A line that may head the columns, although it does not name x, y and z. */
    Optional<HeadLine> unknownHeader() {
        Predicate<HeadLine> wordy = line -> !line.isCount()
                && line.header.position.isEmpty()
                && !StatedUnits.isRowOfUnits(line.cells)
                && !StatedUnits.isStatement(line);
        return last(wordy.and(line -> !line.comment)).or(() -> last(wordy));
    }

    private Optional<HeadLine> last(Predicate<HeadLine> wanted) {
        return lines.stream().filter(wanted).reduce((earlier, later) -> later);
    }

    /** The plain lines that are neither a header nor a row of units. */
    public Stream<HeadLine> titles() {
        return lines.stream()
                .filter(line -> !line.comment && !line.namesPosition() && !StatedUnits.isRowOfUnits(line.cells));
    }

    /** Leica's PTS files and CloudCompare's give the number of points. */
    Optional<HeadLine> count() {
        return titles().allMatch(HeadLine::isCount) ? last(HeadLine::isCount) : Optional.empty();
    }
}
