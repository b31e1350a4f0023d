package org.scanwright.support

import java.nio.file.Files
import java.nio.file.Path
import org.opentest4j.TestAbortedException

/** What a specification needs from outside the project. Without it the feature is skipped, or under CI=true fails. */
class Needs {
    static final Path ROOT = Path.of(System.getProperty('project.root')).toRealPath()

    static final boolean QUICK = System.getProperty('quick') == 'true'

    /** For a feature that starts a process, or takes seconds. The quick tests skip it. */
    static void time() {
        if (QUICK) {
            throw new TestAbortedException('the quick tests leave it out')
        }
    }

    static Path shared(String name) {
        Path path = ROOT.resolveSibling('shared').resolve(name)
        require(Files.exists(path), "../shared/$name")
        path
    }

    /** The newest of a module's packaged files with such a name. */
    static Path built(String module, String pattern) {
        time()
        def file = ROOT.resolve("$module/target").toFile().listFiles()?.findAll { it.name ==~ pattern }
                ?.max { it.lastModified() }
        require(file != null, "what mvn package builds in $module")
        file.toPath()
    }

    static void program(String name) {
        time()
        require(find(name) != null, name)
    }

    /** For a program that not even CI can always install. */
    static void optionalProgram(String name) {
        time()
        require(find(name) != null, name, 'false')
    }

    static File find(String program) {
        System.getenv('PATH').split(File.pathSeparator).collect { new File(it, program) }.find { it.canExecute() }
    }

    static void embree() {
        program('cc')
        require(['/usr/include', '/usr/local/include'].any { new File(it, 'embree3').exists() }, 'libembree-dev')
    }

    static void require(boolean present, String what, String ci = System.getenv('CI')) {
        if (!present) {
            throw ci == 'true' ? new AssertionError("$what is missing") : new TestAbortedException("$what is missing")
        }
    }
}
