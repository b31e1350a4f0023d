package org.scanwright.dsl.groovy.internal.runtime;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceLoader;

/** Loads the module python once. Its jars are on the class path, or in a folder python beside this jar. */
final class PythonModule {
    private static final ClassLoader LOADER = loader();

    private PythonModule() {}

    static PythonRunner.Starter starter() {
        return ServiceLoader.load(PythonRunner.Starter.class, LOADER)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "Python is not installed: scanwright-python is missing from the class path"));
    }

    private static ClassLoader loader() {
        ClassLoader own = PythonModule.class.getClassLoader();
        try {
            Path jar = Path.of(PythonModule.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            List<URL> jars = new ArrayList<>();
            for (File file : Objects.requireNonNullElse(
                    jar.resolveSibling("python").toFile().listFiles(), new File[0])) {
                jars.add(file.toURI().toURL());
            }
            return jars.isEmpty() ? own : new URLClassLoader(jars.toArray(URL[]::new), own);
        } catch (URISyntaxException | IOException e) {
            throw new IllegalStateException(e);
        }
    }
}
