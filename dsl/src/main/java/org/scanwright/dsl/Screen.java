package org.scanwright.dsl;

import java.net.URI;
import org.scanwright.view.TerminalPicture;

/** Where a workbench's user looks: a browser for the viewer, and a terminal for previews. */
public interface Screen {
    /** Prints the viewer's address to standard error, and draws in ASCII. */
    Screen PLAIN = address -> System.err.println("The viewer is at " + address);

    /** Leads the user to the viewer's page. */
    void open(URI address);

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
