package org.scanwright.physics

import java.math.RoundingMode
import java.nio.file.Path
import org.scanwright.FileFault
import org.scanwright.base.PendingFile
import org.scanwright.base.QuickMath
import org.scanwright.base.TextRows
import org.scanwright.io.MeshFiles
import org.scanwright.physics.internal.EchoFits
import org.scanwright.physics.internal.Pulse
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

/** Each way that was written for speed, against the library or the plain way that it stands in for. */
class QuickWaysSpec extends Specification {
    @TempDir
    Path folder

    Random random = new Random(1)

    def '#name agrees with StrictMath to #ulps units in the last place'() {
        given:
        def values = (1..3000).collect { anyUpTo(top) } +
                (-8..8).collect { it * Math.PI / 2 } + [800d, -800d, 1e9d]

        expect:
        values.every { double x ->
            def (own, exact) = [QuickMath."$name"(x), StrictMath."$name"(x)]
            own == exact || Math.abs(own - exact) <= ulps * Math.ulp(exact)
        }

        where:
        name  | top | ulps
        'exp' | 3   | 2
        'sin' | 6   | 4
        'cos' | 6   | 4
    }

    def "a glint's power agrees with StrictMath"() {
        expect:
        (1..3000).every {
            def (base, exponent) = [1 - Math.pow(random.nextDouble(), 4), 1000 * Math.pow(random.nextDouble(), 4)]
            Math.abs(QuickMath.pow(base, exponent) - StrictMath.pow(base, exponent)) < 1e-12
        }
        QuickMath.pow(1, 900) == 1
    }

    def "the fits of a tree's echoes are those of Commons Math, failures included"() {
        given:
        def waveforms = new Bench().run('''seed 5; tree at: [9, 0, 0], height: 7; ground()
            def ls = new Scanner(); ls.setRayLength(50); ls.setRange(30.deg, 50.deg); ls.setSteps(1.5.deg, 1.5.deg)
            ls.setPulse(divergence: 20.mrad); ls.scan([0, 0, 2]).waveforms''')
        def shape = new Pulse(PulseSettings.USUAL).shape
        def sizes = []

        expect:
        verifyEach(waveforms) { waveform ->
            double[] bins = waveform.samples
            int[] peaks = waveform.@peaks
            EchoFits.of(bins, peaks, shape).each { group ->
                def own = peaks[group.firstPeak()..<group.firstPeak() + group.peaks()]
                def expected = byLibrary(bins, own, group.firstBin()..group.lastBin(), 1.9 * shape.@riseBins)
                assert (group.fit() == null) == (expected == null)
                [group.fit()?.peaks() ?: [], expected?.peaks() ?: []].transpose().each { found, right ->
                    assert Math.abs(found.width() / right.width() - 1) +
                            Math.abs(found.center() - right.center()) < 1e-6
                }
                sizes << own.size()
            }
        }
        sizes.count(1) > 200
        sizes.count { it > 1 } > 20
    }

    private double anyUpTo(int power) {
        Math.scalb(random.nextGaussian(), random.nextInt(-27, 3 * power))
    }

    private static GaussianFit byLibrary(double[] bins, List<Integer> peaks, IntRange range, double width) {
        def valleys = peaks.collate(2, 1, false).collect { left, right -> (left..<right).min { bins[it] } }
        double[] weights = range.collect { bin -> 1 / bins[peaks[valleys.count { it <= bin }]] }
        new GaussianFit(0, peaks.collect { new GaussianFit.Peak(bins[it], it, width) }, 0)
                .refined(range as double[], bins[range] as double[], weights, new GaussianFit.Effort(1e-4, 40))
                .filter { fit ->
                    [fit.peaks(), peaks].transpose().every { found, bin ->
                        found.width() >= 0.5 && Math.abs(found.center() - bin) <= Math.max(1, found.width())
                    }
                }.orElse(null)
    }

    def 'a number that is rounded to #places places has the digits that BigDecimal gives'() {
        given:
        def values = (1..2000).collect { anyUpTo(12 - places) } + 0d
        def file = folder.resolve('a.txt')

        when:
        new PendingFile(file).withCloseable { out ->
            def rows = new TextRows(out, ' ' as char)
            values.each { rows.rounded(it, places); rows.endRow() }
            rows.flush()
            out.commit()
        }

        then:
        file.readLines() == values.collect {
            def plain = new BigDecimal(it).setScale(places, RoundingMode.HALF_EVEN).stripTrailingZeros()
            plain.setScale(Math.max(1, plain.scale())).toPlainString()
        }

        where:
        places << [1, 4, 6, 9]
    }

    def "an OBJ file's plain rows are read as Java reads them, across buffers and with the line ends #ends"() {
        given:
        def words = (1..18_000).collect {
            def digits = new BigDecimal(random.nextGaussian() * 1000).setScale(random.nextInt(20), RoundingMode.DOWN)
            it % 97 ? digits.toPlainString() : ['1e2', '+3.5', '.5', '-.25', '7.', '-0'][it % 6]
        }
        def lines = words.collate(3).collect { 'v ' + it.join(random.nextInt(9) ? ' ' : '  ') } +
                (0..<2000).collect { "f ${3 * it + 1} ${3 * it + 2} ${it % 50 ? 3 * it + 3 : 3 * it - 5998}" }
        def file = folder.resolve('a.obj')
        file.text = lines.join(end)

        when:
        def mesh = MeshFiles.read(file)

        then:
        (0..<2000).collect { face -> (0..2).collectMany { mesh.corner(face, it).with { [x, y, z] } } }.toSet() ==
                words*.toDouble().collate(9).toSet()

        when:
        file.text = (lines + 'f 1 2 3.0' + '').join(end)
        MeshFiles.read(file)

        then:
        def fault = thrown(FileFault)
        fault.message.contains('line 8001')

        where:
        ends   | end
        'LF'   | '\n'
        'CRLF' | '\r\n'
        'CR'   | '\r'
    }

    def 'each method that the launcher keeps from being inlined exists'() {
        given:
        def named = Needs.ROOT.resolve('config/java.options').text.findAll(/dontinline,(org.scanwright\S+)::(\S+)/) {
            all, type, method -> [type, method.replace('*', '.*')]
        }

        expect:
        named.size() > 5
        named.findAll { type, method ->
            !this.class.classLoader.loadClass(type).declaredMethods*.name.any { it ==~ method }
        } == []
    }
}
