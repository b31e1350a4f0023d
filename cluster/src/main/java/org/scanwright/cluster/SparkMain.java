package org.scanwright.cluster;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.util.ChildFirstURLClassLoader;

/** Starts Scanwright's command line with a Spark cluster at hand. The launcher and spark-submit both begin here. */
public final class SparkMain {
    private SparkMain() {}

    /** This jar lies in a folder beside Scanwright's own. */
    public static void main(String[] args) throws ReflectiveOperationException, IOException, URISyntaxException {
        Path own = Path.of(SparkMain.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toRealPath();
        ClassLoader program = loader(own.resolveSibling("..").normalize(), own);
        Thread.currentThread().setContextClassLoader(program);
        program.loadClass("org.scanwright.cluster.SparkCluster")
                .getMethod("run", String[].class, Path.class)
                .invoke(null, args, own);
    }

    /** Spark brings other versions of Scanwright's libraries. With its own first, Scanwright gives the same bytes as it does alone. */
    static ClassLoader loader(Path lib, Path... more) throws IOException {
        List<URL> jars = new ArrayList<>();
        try (Stream<Path> files = Files.list(lib)) {
            for (Path jar : Stream.concat(
                            files.filter(file -> file.toString().endsWith(".jar"))
                                    .sorted(),
                            Stream.of(more))
                    .toList()) {
                jars.add(jar.toUri().toURL());
            }
        }
        return new ChildFirstURLClassLoader(jars.toArray(URL[]::new), SparkMain.class.getClassLoader());
    }
}
