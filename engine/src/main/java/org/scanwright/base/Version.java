package org.scanwright.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Which Scanwright this is. */
public final class Version {
    public static final String NUMBER = read();
    public static final String TITLE = "Scanwright " + NUMBER;

    private Version() {}

    /** A jar's manifest would be lost where the engine is packed into another program's jar. */
    private static String read() {
        try (InputStream in = Objects.requireNonNull(Version.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
