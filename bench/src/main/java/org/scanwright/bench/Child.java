package org.scanwright.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;

/** Runs a program to its end, as a user would, and gives what it printed. */
final class Child {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Child() {}

    /** Through the launcher, with these options for Java in place of the benchmark's own. */
    static String scanwright(String javaOptions, String input, String... arguments) {
        return run(
                javaOptions,
                input,
                Stream.concat(Stream.of(System.getProperty("scanwright.launcher")), Stream.of(arguments))
                        .toList());
    }

    /** Throws if it fails. */
    static String run(String javaOptions, String input, List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("JAVA_OPTS", javaOptions);
        try {
            Process process = builder.start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(StandardCharsets.UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.waitFor() != 0) {
                throw new FileFault(command.get(0) + " failed: " + output);
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Cancelled();
        }
    }

    /** Those on its last line. */
    static double[] numbers(String output) {
        return Arrays.stream(output.substring(output.lastIndexOf('\n') + 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
