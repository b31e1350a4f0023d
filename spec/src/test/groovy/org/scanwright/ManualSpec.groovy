package org.scanwright

import java.nio.file.Files
import java.nio.file.Path
import javax.imageio.ImageIO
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

    def 'the Java example runs with the engine alone, and the options #options'() {
        given:
        folder.resolve('Wall.java').text = example('docs/java.md', 'java')
        def engine = System.getProperty('java.class.path').tokenize(File.pathSeparator)
                .findAll { it =~ /engine|joml|commons-|fastdouble/ }.join(File.pathSeparator)
        def java = Path.of(System.getProperty('java.home'), 'bin', 'java')

        expect: 'the middle row hits at 7 of its 11 angles, and the rows 22.5 degrees up and down pass the wall'
        Run.of(folder, [java, *options, '-cp', engine, 'Wall.java']).out.startsWith('7 values from 4.9 to ')

        where:
        options << [[], ['--add-modules', 'jdk.incubator.vector']]
    }

    def "the Java page's lines for a workbench compile, and hit the wall"() {
        given:
        folder.resolve('Words.java').text = """
            import java.util.*; import org.scanwright.cloud.*; import org.scanwright.dsl.*;
            import org.scanwright.dsl.Scanner;
            class Words { public static void main(String[] args) {
                ${examples('docs/java.md', 'java')[1]} System.out.printf(Locale.ROOT, "%.6f", cloud.get(0).x);
            } }"""

        expect:
        Run.of(folder, Run.java('Words.java')).out == '4.900000'
    }

    def 'the first script for the #name draws a picture with something in it'() {
        given:
        def bench = new Bench()

        when:
        bench.run(code.replace("'${name}.png'", "'$folder/a.png'"))
        def picture = ImageIO.read(folder.resolve('a.png').toFile())
        def pixels = picture.getRGB(0, 0, picture.width, picture.height, null, 0, picture.width)

        then:
        bench.warnings == []
        Arrays.stream(pixels).filter { it != pixels[0] }.count() > 5000

        where:
        code << examples('docs/instruments.md', 'groovy')
        name = code.find(/\w+(?=\.png)/)
    }

    def 'the example for users of MATLAB sees the other car three times'() {
        given:
        def bench = new Bench()
        def printed = new StringWriter()
        bench.runner.binding.setVariable('out', new PrintWriter(printed))

        when:
        bench.run(example('docs/moving.md', 'groovy'))

        then:
        printed.toString().findAll(/(?m)^[1-9]\d* points on the other car/).size() == 3
    }

    def 'the script that plans stations runs without a warning'() {
        when:
        Run.buildLauncher()
        def run = Run.of(folder, [Run.LAUNCHER, Needs.ROOT.resolve('scripts/plan-stations.groovy')])

        then:
        run.status == 0
        !run.err.contains('warning')
        run.out.contains('%')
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
        examples(page, language)[0]
    }

    private static List<String> examples(String page, String language) {
        (Needs.ROOT.resolve(page).text =~ /(?s)```$language\n(.*?)```/).collect { it[1] }
    }
}
