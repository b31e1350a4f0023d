package org.scanwright.io.internal.cloud.ply;

import java.nio.ByteOrder;
import org.scanwright.FileFault;
import org.scanwright.io.internal.binary.BinaryInput;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/** The numbers that follow a PLY header, one after another. */
public interface PlyValues extends AutoCloseable {
    double next(NumberType type);

    void endRow();

    /** Complains of data that the header did not promise, where that can be told. */
    void endFile();

    FileFault fault(String cause);

    @Override
    void close();

    /** {@code lines} stands on the header's last line. */
    static PlyValues after(PlyHeader header, FileHead head, TextLines lines) {
        ByteOrder order = header.order();
        return order == null ? new Text(lines) : new Binary(new BinaryInput(head.file, order), lines.lineNumber());
    }

    /** Any white space parts values. Rows are expected to be lines, which helps to say where a fault began. */
    final class Text implements PlyValues {
        private final TextLines lines;
        private boolean inRow;
        private long firstOddLine;

        private Text(TextLines lines) {
            this.lines = lines;
        }

        @Override
        public double next(NumberType type) {
            if (!lines.hasWord()) {
                noteOddLine(inRow);
                if (!nextDataLine()) {
                    throw fault("the file ends before all that its header promises. It may have been cut short");
                }
            }
            inRow = true;
            return lines.number("each value");
        }

        private boolean nextDataLine() {
            boolean found = lines.nextLine();
            while (found && (lines.rest().startsWith("comment") || lines.rest().startsWith("#"))) {
                found = lines.nextLine();
            }
            return found;
        }

        @Override
        public void endRow() {
            inRow = false;
            lines.cutComment();
            noteOddLine(lines.hasWord());
        }

        private void noteOddLine(boolean odd) {
            firstOddLine = odd && firstOddLine == 0 ? lines.lineNumber() : firstOddLine;
        }

        @Override
        public void endFile() {
            if ((lines.hasWord() || nextDataLine()) && Decimals.isNumber(lines.word())) {
                throw fault("there are more values than the header's counts promise");
            }
        }

        @Override
        public FileFault fault(String cause) {
            return lines.fault(
                    firstOddLine == 0
                            ? cause
                            : cause + ". Line " + firstOddLine + " is the first whose values do not match the header");
        }

        @Override
        public void close() {}
    }

    /** Values packed in the header's byte order. */
    final class Binary implements PlyValues {
        private final BinaryInput in;

        private Binary(BinaryInput in, long headerLines) {
            this.in = in;
            in.skipLines(headerLines);
        }

        @Override
        public double next(NumberType type) {
            return type.get(in.need(type.bytes));
        }

        @Override
        public void endRow() {}

        @Override
        public void endFile() {}

        @Override
        public FileFault fault(String cause) {
            return in.fault(cause);
        }

        @Override
        public void close() {
            in.close();
        }
    }
}
