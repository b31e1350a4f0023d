package org.scanwright.shell.repl;

import java.io.BufferedReader;
import java.io.IOException;
import org.scanwright.io.internal.text.TextFiles;

/** Feeds the REPL from a pipe or a file: no prompt and no escape codes. It goes on after an error. */
public final class PipedInput {
    private final Repl repl;

    public PipedInput(Repl repl) {
        this.repl = repl;
    }

    /** Returns the exit status: 1 if any entry failed. */
    public int run() throws IOException {
        BufferedReader in = TextFiles.reader(System.in);
        Entries entries = new Entries(repl, "stdin", entry -> {
            if (!repl.isOver()) {
                repl.take(entry);
            }
        });
        while (!repl.isOver()) {
            String line = in.readLine();
            if (line == null) {
                break;
            }
            entries.add(line.replace("\ufeff", "").replace("\u001a", ""));
            // A program at the other end may be waiting for the answer.
            if (!in.ready() && !entries.needsMore()) {
                entries.flush();
            }
        }
        entries.flush();
        return repl.status();
    }
}
