package org.scanwright.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.scanwright.FileFault;
import org.scanwright.base.InputFiles;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;

/** The start of a file, from which its format and its text encoding are told. */
public final class FileHead {
    static final int LENGTH = 1 << 16;
    static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final int SAMPLE_FOR_UTF16 = 64;

    public final Path file;
    public final long size;
    public final byte[] bytes;
    final Charset charset;

    public FileHead(Path file) {
        this(rereadable(file), LENGTH);
    }

    private static Path rereadable(Path file) {
        UserPaths.refusePipe(file);
        return file;
    }

    public FileHead(Path file, int mostBytes) {
        this.file = file;
        if (Files.isDirectory(file)) {
            throw new FileFault(file, "this is a folder, not a file");
        }
        InputFiles.note(file);
        try (InputStream in = Files.newInputStream(file)) {
            size = Files.size(file);
            bytes = in.readNBytes(mostBytes);
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
        charset = detectCharset();
    }

    /** For the start of a stream, which has no name. */
    public FileHead(byte[] content) {
        file = Path.of("");
        size = content.length;
        bytes = content;
        charset = detectCharset();
    }

    /** The decoded start, without a byte-order mark or leading white space. */
    public String text() {
        return new String(bytes, charset).replace("\ufeff", "").stripLeading();
    }

    public boolean startsWith(int... expected) {
        return bytes.length >= expected.length
                && IntStream.range(0, expected.length).allMatch(i -> bytes[i] == (byte) expected[i]);
    }

    /** Refuses a header's claim that the file is too small for, before any room is made for it. */
    public void requireRoom(String place, double count, String noun, double leastBytesEach, long start) {
        if (count * leastBytesEach > size - start) {
            throw new FileFault(
                    file,
                    place,
                    "the header promises " + Wording.count(count, noun) + ", but the file has room for at most "
                            + Wording.count(Math.max(0, (size - start) / leastBytesEach), noun)
                            + ". It is cut short, or its header is damaged");
        }
    }

    public void refuseEmpty() {
        if (size == 0) {
            throw new FileFault(file, "the file is empty");
        }
    }

    /** For a file that is not of the kind expected, such as "a LAS file". */
    public FileFault isNot(String expected) {
        refuseEmpty();
        refuseImpostors();
        return new FileFault(
                file,
                "this is not " + expected + ": it begins "
                        + TextLines.quote(text().lines().findFirst().orElse("")));
    }

    /** Refuses what is often taken for a model or a cloud by mistake. */
    public void refuseImpostors() {
        String text = text().toLowerCase(Locale.ROOT);
        if (text.startsWith("version https://git-lfs")) {
            throw new FileFault(file, "this is a Git LFS pointer, not the data. Fetch that with: git lfs pull");
        }
        if (text.startsWith("<!doctype html") || text.startsWith("<html")) {
            throw new FileFault(file, "this is a web page, not the data. Download the raw file");
        }
        if (startsWith(0x1f, 0x8b) || startsWith('P', 'K', 3, 4)) {
            throw new FileFault(file, "this is a compressed archive. Unpack it first");
        }
    }

    private Charset detectCharset() {
        if (startsWith(0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(0xff, 0xfe) || zerosAt(1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (startsWith(0xfe, 0xff) || zerosAt(0)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean utf8 = startsWith(0xef, 0xbb, 0xbf) || isUtf8(bytes, false);
        return utf8 ? StandardCharsets.UTF_8 : WINDOWS;
    }

    /** Unless the bytes are whole, they may end within a letter. */
    static boolean isUtf8(byte[] bytes, boolean whole) {
        return !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError();
    }

    /** UTF-16 without a byte-order mark has a zero beside each plain letter. */
    private boolean zerosAt(int parity) {
        int pairs = Math.min(bytes.length / 2, SAMPLE_FOR_UTF16);
        long plain = IntStream.range(0, pairs)
                .filter(pair -> bytes[2 * pair + parity] == 0 && bytes[2 * pair + 1 - parity] != 0)
                .count();
        return 2 * plain > pairs;
    }
}
