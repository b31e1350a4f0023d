package org.scanwright

import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** The examples outside the vocabulary page, and the links between pages. */
class ManualSpec extends Specification {
    @TempDir
    Path folder

    def "the README's script runs, and its wall is where it was put"() {
        given:
        def bench = new Bench()

        when:
        bench.run(example('README.md', 'groovy').replace('out.ply', "$folder/out.ply"))

        then:
        bench.warnings == []
        Math.abs(PointCloud.load(folder.resolve('out.ply')).select('label', 6).stats('range').min() - 4.9) < 1e-9
    }

    def 'the Java example runs on the scalar path, with the engine alone'() {
        given:
        folder.resolve('Wall.java').text = example('docs/java.md', 'java')
        def engine = System.getProperty('java.class.path').tokenize(File.pathSeparator)
                .findAll { it =~ /engine|joml|commons-|fastdouble/ }.join(File.pathSeparator)
        def java = Path.of(System.getProperty('java.home'), 'bin', 'java')

        expect: 'the middle row hits at 7 of its 11 angles, and the rows 22.5 degrees up and down pass the wall'
        Run.of(folder, [java, '-cp', engine, 'Wall.java']).out.startsWith('7 values from 4.9 to ')
    }

    def "the survey page's example writes its leg"() {
        given:
        def bench = new Bench()

        when:
        def report = bench.run(example('docs/surveys.md', 'groovy').replace("'stand'", "'$folder'"))

        then:
        bench.warnings == []
        PointCloud.load(folder.resolve('leg000_points.laz')).size() == report.points
    }

    def 'every link in the manual leads to a page'() {
        given:
        def pages = [Needs.ROOT.resolve('README.md')] + Files.list(Needs.ROOT.resolve('docs')).findAll { it =~ /\.md$/ }
        def targets = pages.collectMany { page ->
            (page.text =~ /]\((?!http)([^)#]+)/).collect { page.resolveSibling(it[1]) }
        }

        expect:
        targets.size() > 10
        targets.findAll { !Files.exists(it) } == []
    }

    private static String example(String page, String language) {
        (Needs.ROOT.resolve(page).text =~ /(?s)```$language\n(.*?)```/)[0][1]
    }
}
