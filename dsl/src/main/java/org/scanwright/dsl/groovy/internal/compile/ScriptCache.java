package org.scanwright.dsl.groovy.internal.compile;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.codehaus.groovy.tools.GroovyClass;
import org.scanwright.FileFault;
import org.scanwright.base.SafeFile;

/**
 * Keeps the classes of scripts that have run, because starting Groovy's compiler takes longer than a small script does. Its folder
 * belongs to one build of Scanwright. Whatever goes wrong with it, the script is only compiled again.
 *
 * <p>Layout of a file: the key; the number of classes; and for each its name, length and bytes. The script's own class is first.
 */
final class ScriptCache {
    private static final int MOST_FILES = 300;
    private static final int LONGEST_KEY = 20_000;

    private final Path folder;
    private final Path file;
    private final String key;

    private ScriptCache(Path folder, String key) {
        this.folder = folder;
        this.key = key;
        file = folder.resolve(Integer.toHexString(key.hashCode()) + ".classes");
    }

    /** The key is all that decides how the script compiles. Empty without a folder, and for a script that does work as it compiles. */
    static Optional<ScriptCache> of(String key) {
        return Optional.ofNullable(System.getProperty("scanwright.scriptCache"))
                .filter(unused -> key.length() <= LONGEST_KEY && !key.contains("@Grab") && !key.contains("@ASTTest"))
                .map(name -> new ScriptCache(Path.of(name), Runtime.version().feature() + " " + key));
    }

    Optional<Class<?>> load(ClassLoader parent) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(Files.readAllBytes(file)))) {
            if (!in.readUTF().equals(key)) {
                return Optional.empty();
            }
            Map<String, byte[]> classes = new LinkedHashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                classes.put(in.readUTF(), in.readNBytes(in.readInt()));
            }
            return Optional.of(new Loader(parent, classes)
                    .loadClass(classes.keySet().iterator().next()));
        } catch (IOException | ClassNotFoundException | LinkageError | RuntimeException e) {
            return Optional.empty();
        }
    }

    private static final class Loader extends ClassLoader {
        private final Map<String, byte[]> classes;

        Loader(ClassLoader parent, Map<String, byte[]> classes) {
            super(parent);
            this.classes = classes;
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            byte[] bytes = classes.get(name);
            return bytes == null ? super.findClass(name) : defineClass(name, bytes, 0, bytes.length);
        }
    }

    void store(Class<?> script, List<GroovyClass> classes) {
        try {
            makeRoom();
            SafeFile.write(file, pending -> {
                DataOutputStream out = new DataOutputStream(pending);
                out.writeUTF(key);
                out.writeInt(classes.size());
                for (GroovyClass each : classes.stream()
                        .sorted(Comparator.comparing(any -> !any.getName().equals(script.getName())))
                        .toList()) {
                    out.writeUTF(each.getName());
                    out.writeInt(each.getBytes().length);
                    out.write(each.getBytes());
                }
            });
        } catch (IOException | FileFault e) {
            // The installation may be read-only, or another user's.
        }
    }

    private void makeRoom() throws IOException {
        if (!Files.isDirectory(folder)) {
            // Scripts may hold what other users should not read.
            boolean posix = folder.getFileSystem().supportedFileAttributeViews().contains("posix");
            Files.createDirectory(
                    folder,
                    posix
                            ? new FileAttribute<?>[] {
                                PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"))
                            }
                            : new FileAttribute<?>[0]);
        }
        File[] files = Objects.requireNonNullElse(folder.toFile().listFiles(), new File[0]);
        if (files.length >= MOST_FILES) {
            Files.deleteIfExists(Collections.min(List.of(files), Comparator.comparingLong(File::lastModified))
                    .toPath());
        }
    }
}
