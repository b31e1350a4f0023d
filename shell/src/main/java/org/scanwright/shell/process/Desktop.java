package org.scanwright.shell.process;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.SystemUtils;
import org.jline.terminal.spi.SystemStream;
import org.scanwright.dsl.internal.words.Screen;
import org.scanwright.view.terminal.TerminalPicture;
import org.scanwright.view.web.Viewer;

/** The user's browser and terminal, and whether a run that showed something stays for it to be looked at. */
public final class Desktop implements Screen {
    private final boolean asked;
    private final boolean session;

    /**
     * @param asked true if the user asked to keep the viewer open
     * @param session true for the REPL, which ends when the user ends it
     */
    public Desktop(boolean asked, boolean session) {
        this.asked = asked;
        this.session = session;
    }

    public static boolean isCi() {
        return !Set.of("", "false", "0").contains(variable("CI").toLowerCase(Locale.ROOT));
    }

    private static String variable(String name) {
        return Objects.requireNonNullElse(System.getenv(name), "");
    }

    private static boolean isAttended() {
        return !isCi() && Streams.isTerminal(SystemStream.Input) && Streams.isTerminal(SystemStream.Output);
    }

    @Override
    public void open(URI address) {
        // A browser would come too late for a run that ends at once.
        boolean lasts = asked || isAttended() || !variable("BROWSER").isEmpty();
        boolean opened = lasts && start(browser(address.toString()));
        Messages.note((opened ? "Opening the viewer at " : "The viewer is at ") + address);
        if (lasts && !opened && !variable("SSH_CONNECTION").isEmpty()) {
            Messages.note("To reach it from your own machine, run there: ssh -L " + address.getPort() + ":"
                    + address.getAuthority() + " THIS_HOST");
        }
    }

    /** The command that opens an address; empty without a desktop. */
    private static List<String> browser(String address) {
        String chosen = StringUtils.substringBefore(variable("BROWSER"), File.pathSeparator)
                .strip();
        if (chosen.equals("none")) {
            return List.of();
        }
        if (!chosen.isEmpty()) {
            String line = chosen.contains("%s") ? chosen : chosen + " %s";
            return new File(chosen).isFile()
                    ? List.of(chosen, address)
                    : Arrays.stream(line.split("\\s+", -1))
                            .map(word -> word.replace("%s", address))
                            .toList();
        }
        if (SystemUtils.IS_OS_WINDOWS) {
            return List.of("rundll32", "url.dll,FileProtocolHandler", address);
        }
        if (SystemUtils.IS_OS_MAC) {
            return variable("SSH_CONNECTION").isEmpty() ? List.of("open", address) : List.of();
        }
        return (variable("DISPLAY") + variable("WAYLAND_DISPLAY")).isEmpty() ? List.of() : List.of("xdg-open", address);
    }

    private static boolean start(List<String> command) {
        if (command.isEmpty()) {
            return false;
        }
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start()
                    .getOutputStream()
                    .close();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** At the end of a run: keeps an open viewer until the user is done, if there is a user. */
    public void linger(Viewer viewer) {
        if (viewer.getAddress() == null || (session && !asked && Streams.isTerminal(SystemStream.Input))) {
            return;
        }
        try {
            if (isAttended()) {
                Messages.note("The viewer stays open. Press Enter or Ctrl-C to end.");
                System.in.read();
            } else if (asked) {
                Messages.note("The viewer stays open. Press Ctrl-C to end.");
                new CountDownLatch(1).await();
            } else {
                Messages.note("The viewer has closed, because this run is " + (isCi() ? "in CI" : "not on a terminal")
                        + ". Keep it open with scanwright --wait, or write a page with snapshot cloud, 'scan.html'");
            }
        } catch (IOException | InterruptedException e) {
            Messages.note("The viewer has closed.");
        }
    }

    @Override
    public int columns() {
        return Streams.width(SystemStream.Output);
    }

    @Override
    public int lines() {
        return Streams.height();
    }

    @Override
    public TerminalPicture.Ink ink() {
        if (!Streams.takesColour(SystemStream.Output)) {
            return TerminalPicture.Ink.PLAIN;
        }
        return variable("COLORTERM").matches("truecolor|24bit")
                ? TerminalPicture.Ink.TRUE_COLOR
                : TerminalPicture.Ink.COLORS_256;
    }
}
