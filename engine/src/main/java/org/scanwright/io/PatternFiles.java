package org.scanwright.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.scanwright.io.internal.table.PatternTableReader;
import org.scanwright.scan.PatternTable;

/** Reads scan patterns from tables, such as Livox's. */
public final class PatternFiles {
    private PatternFiles() {}

    /** Angles are degrees, unless the header states another unit. */
    public static PatternTable read(Path file, Consumer<String> warnings) {
        return PatternTableReader.read(file, warnings);
    }
}
