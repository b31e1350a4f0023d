package org.scanwright.io.internal.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Arrays;
import org.scanwright.FileFault;

/** Reads small text files, such as scripts, however an editor has saved them. */
public final class TextFiles {

    private TextFiles() {}

    /** For text that arrives bit by bit. It is UTF-8, unless its first bytes show another encoding. */
    public static BufferedReader reader(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(FileHead.LENGTH + 1);
        byte[] sample = new byte[FileHead.LENGTH];
        int length = Math.max(0, in.read(sample));
        in.reset();
        return new BufferedReader(new InputStreamReader(in, new FileHead(Arrays.copyOf(sample, length)).charset));
    }

    /** The text with plain line feeds, and without the marks that may open and close a file. */
    public static String read(Path file) {
        // In one pass, because a pipe cannot be read twice.
        FileHead whole = new FileHead(file, Integer.MAX_VALUE);
        String text = new String(whole.bytes, whole.charset);
        if (text.indexOf(0) >= 0) {
            throw new FileFault(file, "this is not a text file");
        }
        return text.replaceAll("^\ufeff+|\u001a$", "").replaceAll("\r\n?", "\n");
    }

    /** For XML, where a few entities can stand for gigabytes or for another file. */
    public static void refuseEntities(Path file, String xml) {
        if (xml.contains("<!ENTITY")) {
            throw new FileFault(file, "it declares an entity, and those are never expanded. Write its text in place");
        }
    }
}
