package org.scanwright

import static org.scanwright.support.Shapes.at

import java.nio.file.Path
import org.scanwright.instrument.Scanner
import org.scanwright.scene.Scene
import org.scanwright.support.Bench
import spock.lang.Isolated
import spock.lang.Specification
import spock.lang.TempDir

@Isolated
class GermanLocaleSpec extends Specification {
    @TempDir
    Path folder

    Locale before = Locale.default

    def setup() {
        Locale.default = Locale.GERMANY
    }

    def cleanup() {
        Locale.default = before
    }

    def 'writeDataToFile writes single spaces and a decimal point'() {
        when:
        new Scanner(new Scene()).writeDataToFile([at(1.5, -2, 0.000001), at(500000.123456, 5400000.654321, 0)],
                "$folder/points.dat")

        then:
        folder.resolve('points.dat').text == '1.5 -2.0 0.000001\n500000.123456 5400000.654321 0.0\n'
    }

    def "a chart's numbers have points"() {
        expect:
        new Bench().run("plot([0, 1], [0, 1], '$folder/a.svg')").text =~ />0\.\d+</
    }
}
