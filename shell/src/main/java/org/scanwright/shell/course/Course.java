package org.scanwright.shell.course;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;

/** The exercises: files named NN-topic.groovy. One in a later folder replaces that of the same number in an earlier one. */
public record Course(List<Path> folders) {
    private static final Pattern FILE_NAME = Pattern.compile("([0-9]{1,3})-.+\\.groovy");
    private static final String OWN_FOLDERS = "SCANWRIGHT_EXERCISES";

    /** Those that come with Scanwright, and those in the folders that the environment names. */
    public static Course installed() {
        Stream<Path> builtIn = Stream.ofNullable(System.getProperty("scanwright.home"))
                .map(home -> Path.of(home, "scripts", "exercises"));
        Stream<Path> own = Pattern.compile(File.pathSeparator)
                .splitAsStream(Objects.requireNonNullElse(System.getenv(OWN_FOLDERS), ""))
                .filter(name -> !name.isBlank())
                .map(name -> UserPaths.of(name).toAbsolutePath());
        return new Course(Stream.concat(builtIn, own).toList());
    }

    /** How the user starts Scanwright, for commands that are printed to be typed. */
    public static String command() {
        return System.getProperty("scanwright.command", "scanwright");
    }

    /** Gives a process in another working directory this very course. */
    public void passTo(ProcessBuilder process) {
        process.environment()
                .put(OWN_FOLDERS, folders.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
    }

    /** By their numbers. */
    public SortedMap<Integer, Exercise> exercises() {
        SortedMap<Integer, Exercise> all = new TreeMap<>();
        folders.forEach(folder -> all.putAll(in(folder)));
        return all;
    }

    private static Map<Integer, Exercise> in(Path folder) {
        Map<Integer, Exercise> found = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                Matcher name = FILE_NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    int number = Integer.parseInt(name.group(1));
                    Exercise twin = found.put(number, new Exercise(number, file));
                    if (twin != null) {
                        throw new FileFault(
                                file,
                                twin.file().getFileName() + " is exercise " + number
                                        + " too. Give one of them another number");
                    }
                }
            }
        } catch (IOException e) {
            throw new FileFault("read the exercises in", folder, e);
        }
        return found;
    }

    public Exercise exercise(int number) {
        SortedMap<Integer, Exercise> all = exercises();
        Exercise found = all.get(number);
        if (found == null) {
            throw new IllegalArgumentException("there is no exercise " + number + ". Choose from: "
                    + Wording.some(all.keySet().stream().map(String::valueOf).toList(), 40));
        }
        return found;
    }
}
