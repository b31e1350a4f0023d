package org.scanwright.shell.process;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import org.jline.terminal.spi.SystemStream;
import org.jline.terminal.spi.TerminalProvider;

/** Tells which standard streams are terminals, and so may get colours and a progress bar. */
public final class Streams {
    private static final int USUAL_WIDTH = 80;
    private static final int USUAL_HEIGHT = 24;

    private Streams() {}

    public static boolean isTerminal(SystemStream stream) {
        return provider().map(provider -> provider.isSystemStream(stream)).orElseGet(() -> isTerminalToShell(stream));
    }

    /** For a platform on which JLine's native library does not load. */
    private static boolean isTerminalToShell(SystemStream stream) {
        try {
            return TerminalProvider.load("exec").isSystemStream(stream);
        } catch (IOException e) {
            return false;
        }
    }

    static boolean takesEscapes(SystemStream stream) {
        return !Objects.requireNonNullElse(System.getenv("TERM"), "dumb").equals("dumb") && isTerminal(stream);
    }

    public static boolean takesColour(SystemStream stream) {
        return Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty() && takesEscapes(stream);
    }

    static int width(SystemStream stream) {
        return provider()
                .map(provider -> provider.systemStreamWidth(stream))
                .filter(width -> width > 0)
                .orElse(USUAL_WIDTH);
    }

    /** Of the terminal at standard output. */
    static int height() {
        if (!isTerminal(SystemStream.Output)) {
            return USUAL_HEIGHT;
        }
        // Only a whole JLine terminal knows its height, and the REPL holds the one that there may be.
        try {
            Process stty = new ProcessBuilder("stty", "size")
                    .redirectInput(new File("/dev/tty"))
                    .start();
            String size = new String(stty.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return size.matches("(?s)[1-9]\\d{0,3} .*")
                    ? Integer.parseInt(size.substring(0, size.indexOf(' ')))
                    : USUAL_HEIGHT;
        } catch (IOException e) {
            return USUAL_HEIGHT;
        }
    }

    private static Optional<TerminalProvider> provider() {
        try {
            return Optional.of(TerminalProvider.load("jni"));
        } catch (IOException | LinkageError e) {
            return Optional.empty();
        }
    }
}
