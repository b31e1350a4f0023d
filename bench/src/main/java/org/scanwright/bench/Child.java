package org.scanwright.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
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
        return run(javaOptions, input, command, bytes -> {});
    }

    /** Also tells, again and again, the most memory that the process has held so far. */
    static String run(String javaOptions, String input, List<String> command, DoubleConsumer peakBytes) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().put("JAVA_OPTS", javaOptions);
        try {
            Process process = builder.start();
            Thread watcher = new Thread(() -> watch(process, peakBytes));
            watcher.start();
            try (OutputStream in = process.getOutputStream()) {
                in.write(input.getBytes(StandardCharsets.UTF_8));
            }
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
            if (process.waitFor() != 0) {
                throw new FileFault(command.get(0) + " failed: " + output);
            }
            watcher.join();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Cancelled();
        }
    }

    private static void watch(Process process, DoubleConsumer peakBytes) {
        try {
            while (!process.waitFor(50, TimeUnit.MILLISECONDS)) {
                peakBytes.accept(1024.0
                        * Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                                .filter(line -> line.startsWith("VmHWM"))
                                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                                .sum());
            }
        } catch (IOException | InterruptedException e) {
            // It has just ended, or this system does not tell.
        }
    }

    /** Those on its last line. */
    static double[] numbers(String output) {
        return Arrays.stream(output.substring(output.lastIndexOf('\n') + 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
