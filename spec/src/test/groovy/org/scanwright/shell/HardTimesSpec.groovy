package org.scanwright.shell

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** A full disk, a folder that takes no files, a closed pipe and too little memory. */
class HardTimesSpec extends Specification {
    static final String SCAN = 'room(); ls = new Scanner(); ls.setRange(2 * PI, PI); ls.setSteps(0.01, 0.01); ' +
            'ls.setRangeError(accuracy: 0.05); cloud = ls.scan([0, 0, 1]); null'
    static final List<String> WRITES = ['las', 'laz', 'ply', 'pcd', 'csv', 'xyz', 'npy'].collect {
        "cloud.save('out.$it')"
    } + ["stream('out.las') { ls.scan([0, 0, 1]) }", "snapshot cloud, 'out.html'", "snapshot cloud, 'out.png'",
         "ls.writeDataToFile(cloud, 'out.txt')", "saveCapture lidar('VLP16').scan(), 'out.pcap'"]

    @TempDir
    Path folder

    def setupSpec() {
        Run.buildLauncher()
    }

    def 'when the disk takes no more, each writer says so and keeps the old file, and the REPL goes on'() {
        given: 'a limit on the size of files, which fails a write as a full disk does'
        def names = WRITES.collect { it.toString().find(/out\.\w+/) }
        names.each { folder.resolve(it).text = 'old' }
        def full = "println Runtime.runtime.exec(['prlimit', '--fsize=20000', " +
                "'--pid=' + ProcessHandle.current().pid()] as String[]).waitFor()"

        when:
        def run = Run.of(folder, [Run.LAUNCHER], input: [SCAN, full, *WRITES, 'println 6 * 7'].join('\n'))

        then:
        run.status == 1
        run.out == '0\n42\n'
        run.err.findAll(/cannot write \S*?(out\.\w+): File too large/) { it[1] } == names
        folder.toFile().listFiles().collectEntries { [it.name, it.text] } == names.collectEntries { [it, 'old'] }
    }

    def 'a folder that takes no files is named with the cause'() {
        when:
        def run = Run.of(folder, [Run.LAUNCHER, '-e', "$SCAN; cloud.save('/sys/out.las')"])

        then:
        run.status == 1
        run.err =~ '(?i)^-e:1: cannot write /sys/out.las: (permission denied|read-only file system|operation not)'
    }

    def '#arguments ends with a plain message when its output #trouble'() {
        given:
        Files.writeString(folder.resolve('a.xyz'), '1 2 3\n')

        when:
        def run = Run.of(folder, ['bash', '-o', 'pipefail', '-c', "\"\$@\" $redirection", '-', Run.LAUNCHER,
                                  *arguments], input: 'println 1\n')

        then:
        run.status == 1
        run.err.contains("cannot write to standard output: $cause")
        !(run.err =~ /Exception|\tat |Traceback/)

        where:
        arguments                                  | redirection   | trouble     || cause
        ['-e', 'while (true) println 1']           | '| head -1'   | 'is closed' || 'Broken pipe'
        ['--python', '-e', 'while True: print(1)'] | '| head -1'   | 'is closed' || 'Broken pipe'
        ['info', 'a.xyz']                          | '> /dev/full' | 'is full'   || 'No space left'
        ['--version']                              | '> /dev/full' | 'is full'   || 'No space left'
        []                                         | '> /dev/full' | 'is full'   || 'No space left'
    }

    def 'running out of memory leaves no part of a stream, and the REPL goes on'() {
        given:
        def hoard = "stream('out.las') { ls.scan([0, 0, 1]); def all = []; while (true) all << new double[1 << 16] }"

        when:
        def run = Run.of(folder, [Run.LAUNCHER], input: [SCAN, hoard, 'println 6 * 7'].join('\n'),
                env: [JAVA_OPTS: '-Xmx256m'])

        then:
        run.status == 1
        run.out == '42\n'
        run.err.contains('out of memory. Keep fewer clouds')
        folder.toFile().list().length == 0
    }
}
