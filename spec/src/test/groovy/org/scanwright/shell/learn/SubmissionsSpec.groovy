package org.scanwright.shell.learn

import java.nio.charset.Charset
import java.nio.file.Files
import java.nio.file.Path
import java.util.zip.ZipEntry
import java.util.zip.ZipOutputStream
import spock.lang.Specification
import spock.lang.TempDir

class SubmissionsSpec extends Specification {
    static final String GROOVY = '// A task\ngiven = exercise(1, seed: 3)\n'
    static final String PYTHON = '# A task\ngiven = exercise(1, seed=3)\n'

    @TempDir
    Path folder

    @TempDir
    Path scratch

    def '#name is graded as #language, for #student'() {
        given:
        def found = handIn((name): text)

        expect:
        found.scripts.collect { [Submissions.languageOf(it.file()).get().name(), Grading.student(it.shown())] } ==
                [[language, student]]
        found.leftOut == []

        where:
        name                          | text   || language | student
        'ann/exercise-01.groovy.txt'  | GROOVY || 'GROOVY' | 'ann'
        'ann_Exercise-01.PY.TXT'      | '1'    || 'PYTHON' | 'ann'
        'ann-exercise-01 (1).groovy'  | GROOVY || 'GROOVY' | 'ann'
        'ann exercise-01.py (2)'      | PYTHON || 'PYTHON' | 'ann'
        'a.b/week 1/exercise-01.txt'  | PYTHON || 'PYTHON' | 'a.b'
        'ann_exercise-01'             | GROOVY || 'GROOVY' | 'ann'
    }

    def 'zip files are opened, within each other too, and every other file is named'() {
        when:
        def found = handIn(
                'ann/work.ZIP': zip('a\\exercise-01.groovy': 'one', 'inner.zip': zip('exercise-02.py': 'two'),
                        '../out.groovy': '', '/root.groovy': '', '__MACOSX/._a.py': '', 'plot.png': ''),
                'bob.zip': zip('IBM437', ['exercise-03.groovy': 'three', '../\u00fc.py': '']),
                'broken.zip': 'no zip', 'empty.zip': zip([:]), 'notes.txt': 'I liked exercise 1', 'work.rar': '',
                '.exercise-01.groovy': GROOVY, 'deep.zip': (1..5).inject('') { inner, n -> zip('z.zip': inner) })

        then:
        found.scripts.collect { [it.shown().toString(), it.file().text, Grading.student(it.shown())] } == [
                ['ann/work.ZIP/a/exercise-01.groovy', 'one', 'ann'],
                ['ann/work.ZIP/inner.zip/exercise-02.py', 'two', 'ann'], ['bob.zip/exercise-03.groovy', 'three', 'bob']]
        found.leftOut*.takeBefore(':') as Set == ['.exercise-01.groovy', 'ann/work.ZIP/../out.groovy',
                'ann/work.ZIP//root.groovy', 'ann/work.ZIP/__MACOSX', 'ann/work.ZIP/plot.png', 'bob.zip/../\u00fc.py',
                'broken.zip', 'deep.zip' + '/z.zip' * 4, 'empty.zip', 'notes.txt', 'work.rar'] as Set
        !Files.exists(scratch.resolve('out.groovy'))
    }

    def 'a zip file with too many files costs only itself'() {
        when:
        def found = handIn('class.zip': zip('ann.zip': zip((0..20_000).collectEntries { ["${it}.py", ''] }),
                'bob.zip': zip('a.py': '')))

        then:
        found.scripts*.shown()*.toString() == ['class.zip/bob.zip/a.py']
        found.leftOut == ['class.zip/ann.zip: it cannot be unpacked: it has more than 20,000 files']
    }

    private Submissions handIn(Map<String, ?> files) {
        files.each { name, content ->
            Files.createDirectories(folder.resolve(name).parent)
            folder.resolve(name) << content
        }
        new Submissions(folder, scratch)
    }

    private static byte[] zip(String charset = 'UTF-8', Map files) {
        def bytes = new ByteArrayOutputStream()
        new ZipOutputStream(bytes, Charset.forName(charset)).withCloseable { out ->
            files.each { name, content ->
                out.putNextEntry(new ZipEntry(name.toString()))
                out.write(content instanceof String ? content.bytes : content)
            }
        }
        bytes.toByteArray()
    }
}
