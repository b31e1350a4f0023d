package org.scanwright.support

import java.nio.file.Path
import java.util.concurrent.TimeUnit

/** A finished process. */
class Run {
    static final String LAUNCHER = Needs.ROOT.resolve('scanwright')

    /** Put before a command, this takes away root's right to write anywhere. */
    static final List<String> UNPRIVILEGED = System.getProperty('user.name') == 'root'
            ? ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'] : []

    /** Java's options for the programs started here. Most are over before the optimising compiler would pay. */
    static final String BRIEF = System.getenv('JAVA_OPTS') ?: ''

    /** As env, for long work and for the vector path: Scanwright's own code gets the optimising compiler. */
    static final Map<String, String> FULL_SPEED = File.createTempFile('directives', '.json').with {
        // A copy, since the launcher would part a path with spaces.
        deleteOnExit()
        it.bytes = Run.getResource('/compiler-directives.json').bytes
        def options = System.getProperty('longWork')
        [JAVA_OPTS: options ? "$options -XX:CompilerDirectivesFile=$it".toString() : '']
    }

    private static boolean built

    int status
    String out
    String err

    static Run of(Map options = [:], Path folder, List command) {
        Needs.time()
        def files = ['in', 'out', 'err'].collect { File.createTempFile('run', it) }
        files[0].setText(options.input ?: '', 'UTF-8')
        def builder = new ProcessBuilder(command*.toString()).directory(folder.toFile())
                .redirectInput(files[0]).redirectOutput(files[1]).redirectError(files[2])
        builder.environment().putAll(options.env ?: [:])
        def process = builder.start()
        try {
            assert process.waitFor(10, TimeUnit.MINUTES)
            new Run(status: process.exitValue(), out: files[1].getText('UTF-8'), err: files[2].getText('UTF-8'))
        } finally {
            process.destroyForcibly()
            files*.delete()
        }
    }

    /** A new Java with this one's class path. */
    static List java(Object... arguments) {
        [Path.of(System.getProperty('java.home'), 'bin', 'java'), *BRIEF.tokenize(), '-cp',
         System.getProperty('java.class.path'), *arguments]
    }

    /** Builds the launcher's jars, so that their message is not part of a later run. */
    static synchronized void buildLauncher() {
        if (!built) {
            def run = of(Needs.ROOT, [LAUNCHER, '--version'])
            assert run.status == 0, run.err
            built = true
        }
    }
}
