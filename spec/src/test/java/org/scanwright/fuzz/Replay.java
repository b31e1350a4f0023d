package org.scanwright.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads samples in the working directory, and prints a line for each: its name, "read" or the refusal, and the warnings. */
public final class Replay {
    private Replay() {}

    public static void main(String[] samples) throws IOException {
        Path folder = Path.of("").toAbsolutePath();
        Parser.prepare(folder);
        for (String name : samples) {
            Path sample = Path.of(name);
            List<String> warnings = new ArrayList<>();
            try {
                String outcome = Parser.of(sample)
                        .read(Files.readAllBytes(sample), folder, warnings::add)
                        .orElse("read");
                System.out.println(sample.getFileName() + "\t" + (outcome + "\t" + warnings).replaceAll("\\R", " "));
            } catch (RuntimeException | VirtualMachineError fault) {
                System.err.println(sample.getFileName());
                fault.printStackTrace(System.err);
            }
        }
    }
}
