package org.scanwright.dsl.internal.words;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.scanwright.view.model.ViewModel;
import org.scanwright.view.model.ViewOptions;
import org.scanwright.view.terminal.TerminalPicture;

/** Where a workbench's user looks: a browser for the viewer, and a terminal for previews. */
public interface Screen {
    /** Prints the viewer's address to standard error, and draws in ASCII. */
    Screen PLAIN = address -> System.err.println("The viewer is at " + address);

    /** For a script that nobody watches: show does nothing. */
    Screen NONE = new Screen() {
        @Override
        public void open(URI address) {}

        @Override
        public void showPicture(Path file) {}

        @Override
        public boolean showInline(ViewModel exhibit, ViewOptions look) {
            return true;
        }
    };

    /** Leads the user to the viewer's page. */
    void open(URI address);

    /** True if it has shown them itself, as a notebook does. Otherwise they go to the viewer. */
    default boolean showInline(ViewModel exhibit, ViewOptions look) {
        return false;
    }

    /** Where a picture goes that was given no file. Empty if nobody would see it. */
    default Optional<Path> scratchPicture() {
        return Optional.empty();
    }

    /** Hears of each picture that a word has written. */
    default void drew(Path file) {}

    /** For a PNG or SVG file that the user asks to see. */
    default void showPicture(Path file) {
        System.err.println("Only a notebook shows pictures. This one is in " + file.toAbsolutePath());
    }

    default int columns() {
        return 80;
    }

    default int lines() {
        return 24;
    }

    default TerminalPicture.Ink ink() {
        return TerminalPicture.Ink.PLAIN;
    }
}
