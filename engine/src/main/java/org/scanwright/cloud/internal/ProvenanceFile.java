package org.scanwright.cloud.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.scanwright.FileFault;
import org.scanwright.base.PendingFile;
import org.scanwright.cloud.Provenance;

/** Holds the {@link Provenance} of a cloud whose format has no room for it: out.xyz.provenance for out.xyz. */
public final class ProvenanceFile {
    private static final String TITLE = "# The scans behind a point cloud from Scanwright\n";
    private static final int MOST_BYTES = 1 << 16;

    private ProvenanceFile() {}

    private static Path beside(Path cloud) {
        return cloud.resolveSibling(cloud.getFileName() + ".provenance");
    }

    /** The cloud's size tells a reader that nothing else has replaced it since. */
    private static String head(long cloudBytes) {
        return TITLE + "bytes: " + cloudBytes + "\n";
    }

    /** Follows the cloud's own file. With nothing to record, it removes what described that file's earlier content. */
    public static void write(Path cloud, Provenance provenance, Consumer<String> warnings) {
        write(cloud, cloud.toFile().length(), provenance, warnings);
    }

    static void write(Path cloud, long cloudBytes, Provenance provenance, Consumer<String> warnings) {
        Path file = beside(cloud);
        if (PendingFile.isStream(cloud)) {
            return;
        }
        try {
            if (!provenance.isEmpty()) {
                try (PendingFile out = new PendingFile(file)) {
                    out.write(head(cloudBytes) + provenance.lines(""));
                    out.commit();
                }
            } else if (text(file).startsWith(TITLE)) {
                Files.delete(file);
            }
        } catch (FileFault | IOException e) {
            warnings.accept(cloud + " is saved, but the record of its scans is not: " + e.getMessage());
        }
    }

    public static Provenance read(Path cloud) {
        String text = text(beside(cloud));
        return text.startsWith(head(cloud.toFile().length())) ? Provenance.parse(text.lines()) : Provenance.NONE;
    }

    /** Empty if it cannot be read. */
    private static String text(Path file) {
        try (InputStream in = Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            return new String(in.readNBytes(MOST_BYTES), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            return "";
        }
    }
}
