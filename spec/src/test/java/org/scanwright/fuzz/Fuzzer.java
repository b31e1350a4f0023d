package org.scanwright.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Jazzer's target: an input's first byte chooses the parser, and the rest is the file. It keeps the smallest input for
 * each place that fails, and goes on.
 */
public final class Fuzzer {
    private static final Path WORK = Path.of("work");
    private static final Path FINDINGS = Path.of("findings");
    private static final long SLOW_NANOS = 3_000_000_000L;

    private Fuzzer() {}

    /** Turns the samples in the folders given into the corpus. */
    public static void main(String[] folders) throws IOException {
        Path corpus = Files.createDirectories(Path.of("corpus"));
        for (String folder : folders) {
            try (Stream<Path> samples = Files.list(Path.of(folder))) {
                for (Path sample : samples.toList()) {
                    byte[] content = Files.readAllBytes(sample);
                    byte[] input = new byte[content.length + 1];
                    input[0] = (byte) Arrays.asList(Parser.values()).indexOf(Parser.of(sample));
                    System.arraycopy(content, 0, input, 1, content.length);
                    Files.write(corpus.resolve(String.valueOf(sample.getFileName())), input);
                }
            }
        }
    }

    public static void fuzzerInitialize() throws IOException {
        Parser.prepare(Files.createDirectories(WORK));
        Files.createDirectories(FINDINGS);
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        Parser[] parsers = Parser.values();
        if (input.length == 0 || input[0] < 0 || input[0] >= parsers.length) {
            return;
        }
        Parser parser = parsers[input[0]];
        byte[] content = Arrays.copyOfRange(input, 1, input.length);
        long start = System.nanoTime();
        try {
            parser.read(content, WORK.toAbsolutePath(), warning -> {});
        } catch (RuntimeException | VirtualMachineError | AssertionError fault) {
            keep(parser, fault.getClass().getSimpleName() + "-" + place(fault), content);
        }
        if (System.nanoTime() - start > SLOW_NANOS) {
            keep(parser, "slow", content);
        }
    }

    private static String place(Throwable fault) {
        return Arrays.stream(fault.getStackTrace())
                .filter(frame -> frame.getClassName().matches("org\\.scanwright\\.(?!base\\.).*"))
                .map(frame -> String.valueOf(frame.getFileName()).replace(".java", "-") + frame.getLineNumber())
                .findFirst()
                .orElse("unknown");
    }

    private static void keep(Parser parser, String name, byte[] content) throws IOException {
        Path file = FINDINGS.resolve(parser.name().toLowerCase(Locale.ROOT) + "." + name);
        if (!Files.exists(file) || Files.size(file) > content.length) {
            Files.write(file, content);
        }
    }
}
