package org.scanwright.dsl.groovy.internal.runtime;

import groovy.lang.Range;
import java.io.File;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.scanwright.base.InputFiles;
import org.scanwright.base.Summarized;
import org.scanwright.cloud.PointCloud;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.internal.args.Display;
import org.scanwright.geometry.Point3d;

/** Called by the code that the rewriters put round some operands of a script. */
public final class Operands {
    private Operands() {}

    /** Groovy ignores a list's own toString, and would spell out every point of a cloud. */
    public static Object printable(Object value) {
        if (value instanceof Vector3dc vector && !(value instanceof Point3d)) {
            return new Point3d(vector);
        }
        return holdsCloud(value, 0) ? Display.of(value) : value;
    }

    private static boolean holdsCloud(Object value, int depth) {
        if (value instanceof Summarized) {
            return true;
        }
        Object items = value instanceof Map<?, ?> map ? map.values() : value;
        return depth < 3
                && items instanceof Collection<?> collection
                && !(items instanceof Range<?>)
                && collection.stream().anyMatch(item -> holdsCloud(item, depth + 1));
    }

    /** Dynamic Groovy copies a cloud into an ArrayList by itself; under CompileStatic it must be asked to. */
    @SuppressWarnings("NonApiType")
    public static ArrayList<Point3d> forArrayList(PointCloud cloud) {
        return new ArrayList<>(cloud);
    }

    public static <T> T forArrayList(T other) {
        return other;
    }

    /** A copy of a vector, because JOML's div, which "/" calls, changes its receiver. Other values pass. */
    @SuppressWarnings("unchecked")
    public static <T> T detached(T value) {
        return value instanceof Vector3d vector ? (T) new Point3d(vector) : value;
    }

    /** A file's name within the script's own working directory. Other values pass. */
    @SuppressWarnings("unchecked")
    public static <T> T inWorkingFolder(T value) {
        return value instanceof CharSequence name ? (T) inWorkingFolder(name) : value;
    }

    public static String inWorkingFolder(CharSequence name) {
        return Workbench.inWorkingFolder(Path.of(name.toString())).toString();
    }

    /** Notes a file that is about to be read, or a list of them. */
    public static <T> T read(T value) {
        if (value instanceof File file) {
            InputFiles.note(file);
        } else if (value instanceof Path path && path.getFileSystem().equals(FileSystems.getDefault())) {
            InputFiles.note(path);
        } else if (value instanceof File[] files) {
            Arrays.stream(files).forEach(Operands::read);
        } else if (value instanceof ArrayList<?> items) {
            items.stream()
                    .takeWhile(item -> item instanceof File || item instanceof Path)
                    .forEach(Operands::read);
        }
        return value;
    }

    /** The same, where text is a file's name. */
    public static <T> T readNamed(T value) {
        read(value instanceof CharSequence name ? new File(name.toString()) : value);
        return value;
    }

    /** In place of System.exit. */
    @SuppressWarnings("DoNotCallSuggester") // Only rewritten scripts call it.
    public static void exit(int status) {
        throw new PythonRunner.Exit(status);
    }
}
