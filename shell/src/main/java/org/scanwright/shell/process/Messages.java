package org.scanwright.shell.process;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jline.terminal.spi.SystemStream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.scan.Feedback;

/** Writes warnings, errors and progress to standard error. */
public final class Messages implements Feedback {
    /** The exit status after an error. */
    public static final int FAULT = 1;

    private final Supplier<Optional<?>> currentPlace;
    private final UnaryOperator<String> wording;
    private final boolean debug;
    private final Progress progress = new Progress("Scanning", "rays");
    private boolean logged;
    private final Set<List<String>> given = new HashSet<>();

    public Messages(Supplier<Optional<?>> currentPlace, UnaryOperator<String> wording, boolean debug) {
        this.wording = wording;
        this.currentPlace = currentPlace;
        this.debug = debug;
    }

    public static Messages withoutScript() {
        return new Messages(Optional::empty, UnaryOperator.identity(), false);
    }

    @Override
    public void announce(String message) {
        remark(message);
    }

    /** For a script whose output goes to a file: no colours, and no progress bar. */
    public void writeForLog() {
        logged = true;
    }

    /** A line in a loop warns once. */
    @Override
    public synchronized void warn(String topic, Supplier<String> message) {
        String place = currentPlace.get().map(line -> line + ": ").orElse("");
        if (given.add(List.of(place, topic))) {
            String text = wording.apply(message.get());
            if (logged) {
                remark(place + "warning: " + text);
            } else {
                warning(place, text);
            }
        }
    }

    public static void warning(String place, String message) {
        print(place + "warning: " + message, AttributedStyle.YELLOW);
    }

    /** For a new entry, whose lines may have the numbers of earlier ones. */
    public synchronized void forgetWarnings() {
        given.clear();
    }

    public void error(RuntimeException fault) {
        error(fault, debug);
    }

    public static void error(RuntimeException fault, boolean debug) {
        print((fault instanceof ScriptFault ? "" : "error: ") + fault.getMessage(), AttributedStyle.RED);
        if (debug) {
            (fault instanceof ScriptFault ? Objects.requireNonNull(fault.getCause()) : fault).printStackTrace();
        }
    }

    /** A note that may hold a user's text. */
    public static void remark(String text) {
        note(harmless(text));
    }

    public static void note(String text) {
        System.out.flush();
        System.err.println(text);
    }

    /** A file's or an object's name must not be able to steer the terminal. */
    public static String harmless(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?");
    }

    private static void print(String text, int colour) {
        String harmless = harmless(text);
        note(
                Streams.takesColour(SystemStream.Error)
                        ? new AttributedString(harmless, AttributedStyle.DEFAULT.foreground(colour)).toAnsi()
                        : harmless);
    }

    @Override
    public void progress(long raysDone, long rays) {
        if (!logged) {
            progress.update(raysDone, rays);
        }
    }

    @Override
    public void finished() {
        progress.close();
    }
}
