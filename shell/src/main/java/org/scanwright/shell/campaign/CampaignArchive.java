package org.scanwright.shell.campaign;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.dsl.internal.words.RunFolders;

/** The zip file that takes a campaign to other machines: this very Scanwright in lib, and the user's files under their whole paths. */
final class CampaignArchive {
    static final String FILES = "files";
    private static final double MOST_BYTES = 2e9;
    private static final int MOST_FILES = 20_000;
    private static final Pattern QUOTED = Pattern.compile("'([^'\\n]{1,500})'|\"([^\"\\n]{1,500})\"");
    private static final Set<String> MODELS = Set.of("obj", "gltf", "glb", "ply");

    /** What a model may refer to. */
    private static final Set<String> COMPANIONS =
            Set.of("mtl", "bin", "png", "jpg", "jpeg", "tga", "webp", "bmp", "gif", "tif", "tiff");

    private final SortedMap<String, Path> entries = new TreeMap<>();
    private final Set<Path> searched = new HashSet<>();
    private double bytes;

    /** Takes the files and folders given, or else the script's folder; and any file that the script or the table names. */
    CampaignArchive(Campaign campaign, List<Path> given) throws IOException {
        Path folder = Objects.requireNonNull(campaign.script().getParent());
        Path launch = Path.of("").toAbsolutePath();
        Stream.of(folder, launch).forEach(needed -> entries.put(nameOf(needed) + "/", needed));
        for (Path path : given.isEmpty() ? List.of(folder) : given) {
            add(path.toAbsolutePath().normalize(), file -> true);
        }
        Stream<String> cells = campaign.runs().stream()
                .flatMap(run -> run.parameters().values().stream())
                .filter(String.class::isInstance)
                .map(String.class::cast);
        Stream<String> quoted = QUOTED.matcher(campaign.runs().get(0).code())
                .results()
                .map(match -> Objects.requireNonNullElseGet(match.group(1), () -> match.group(2)));
        for (String name : Stream.concat(cells, quoted).distinct().toList()) {
            for (File file : List.of(
                    new File(name).isAbsolute() ? new File(name) : new File(folder.toFile(), name),
                    new File(name).getAbsoluteFile())) {
                if (file.isFile()) {
                    addNamed(file.toPath().normalize());
                }
            }
        }
        addProgram(UserPaths.extension(campaign.script()).equals("py"));
    }

    private static String nameOf(Path file) {
        return FileTrees.slashed(RunFolders.within(Path.of(FILES), file));
    }

    private void addNamed(Path file) throws IOException {
        add(file, any -> true);
        Path folder = Objects.requireNonNull(file.getParent());
        if (MODELS.contains(UserPaths.extension(file)) && searched.add(folder)) {
            add(folder, other -> COMPANIONS.contains(UserPaths.extension(other)));
        }
    }

    /** Hidden files and the output of campaigns stay behind. */
    private void add(Path start, Predicate<Path> wanted) throws IOException {
        Files.walkFileTree(start, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                boolean output = Files.exists(folder.resolve(CampaignFolder.MANIFEST))
                        && Files.exists(folder.resolve(CampaignFolder.LOCK));
                return !folder.equals(start) && (isHidden(folder) || output)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()
                        && (file.equals(start) || !isHidden(file))
                        && Files.isReadable(file)
                        && wanted.test(file)
                        && entries.put(nameOf(file), file) == null) {
                    bytes += (double) attributes.size();
                }
                if (bytes > MOST_BYTES || entries.size() > MOST_FILES) {
                    throw new FileFault(
                            start,
                            "at most " + Wording.bytes(MOST_BYTES) + " and " + Wording.count(MOST_FILES, "file")
                                    + " are sent to the workers. Name what the script needs with --files, or read it by its whole path from a disk that they share");
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                // A script that needs it will say so.
                return FileVisitResult.CONTINUE;
            }
        });
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    private void addProgram(boolean withPython) throws IOException {
        try {
            Path lib = Objects.requireNonNull(Path.of(CampaignArchive.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .getParent());
            FileTrees.files(lib).forEach((name, file) -> {
                if (name.matches((withPython ? "(python/)?" : "") + "[^/]+\\.jar")) {
                    entries.put("lib/" + name, file);
                }
            });
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    void write(Path archive) throws IOException {
        FileTrees.zip(entries, Files.newOutputStream(archive));
    }

    @Override
    public String toString() {
        return Wording.count(
                        entries.keySet().stream()
                                .filter(name -> name.startsWith(FILES) && !name.endsWith("/"))
                                .count(),
                        "file")
                + " of " + Wording.bytes(bytes);
    }
}
