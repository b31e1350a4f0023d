package org.scanwright.view

import java.nio.file.Path
import javax.xml.parsers.DocumentBuilderFactory
import org.scanwright.support.Bench
import org.scanwright.support.Drawn
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

class ChartSpec extends Specification {
    static final int FIRST = 0x0072b2
    static final String SCAN = 'sphere radius: 2; c = scannerArray(placement: [[0, 0, 0]], resolution: 9).scan()\n'

    @TempDir
    Path folder

    Path draw(String code) {
        new Bench().run(code.replace("'a.", "'$folder/a."))
    }

    /** As an XML parser reads them. */
    List<String> texts(String code) {
        def svg = draw(code).text.replaceFirst(/(?s)<!DOCTYPE.*?>/, '')
        def found = DocumentBuilderFactory.newInstance().newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes('UTF-8'))).getElementsByTagName('text')
        (0..<found.length).collect { found.item(it).textContent }
    }

    def '#code has the labels #labels'() {
        expect:
        texts(SCAN + code).containsAll(labels)

        where:
        code                                                   || labels
        "plot c, 'range', 'incidence', 'a.svg'"                || ['range (m)', 'incidence (rad)']
        "plot c, x: 'y', y: 'z', file: 'a.svg'"                || ['y (m)', 'z (m)']
        "plot c, 'y', 'z', 'a.svg', color: 'object'"           || ['object 1 sphere']
        "histogram c, 'z', 'a.svg'"                            || ['z (m)', 'number of points']
        "plot 1..2, [up: [1, 2], down: [2, 1]], 'a.svg'"       || ['up', 'down']
        "plot([1, 2], 'a.svg', title: '<b>&\\u0007ä')"         || ['<b>& ä', 'index']
        "histogram c.select('z', 8, 9), 'z', 'a.svg'"          || ['There are no values to draw']
        "plot c.select('z', 8, 9), 'x', 'z', 'a.svg'"          || ['There are no values to draw']
        "histogram([1, 5, null], 'a.svg', limits: 0..1)" || ['2 values left out: beyond the limits, or not a number']
    }

    def 'a cloud in #crs has the axes #labels'() {
        expect:
        texts("[[1, 2, 3]].save('a.las', crs: '$crs'); plot load('a.las'), 'x', 'z', 'a.svg'").containsAll(labels)

        where:
        crs                                                                                || labels
        'EPSG:25832'                                                                       || ['x (m)', 'z (m)']
        'EPSG:4326'                                                                        || ['x (deg)', 'z (m)']
        'PROJCS["a",GEOGCS["b",UNIT["degree",0.01745]],UNIT["foot",0.3048]]'               || ['x (ft)', 'z (ft)']
        'COMPD_CS["a",PROJCS["b",UNIT["metre",1]],VERT_CS["c",UNIT["US foot",0.3048006]]]' || ['x (m)', 'z (ft)']
    }

    def 'a real survey in feet is labelled so'() {
        given:
        def file = Needs.shared('data/clouds/autzen_trim.laz')

        expect:
        texts("histogram load('$file'), 'z', 'a.svg'").contains('z (ft)')
    }

    def 'ticks at map coordinates are round'() {
        when:
        def ticks = texts("plot([4380359.8, 4380360.2], [559769.9, 559770.3], 'a.svg')") - ['x', 'y']

        then:
        ['43803', '5597'].every { axis -> ticks.count { it.startsWith(axis) } >= 3 }
        ticks.every { it ==~ /\d+(\.\d\d?)?/ }
    }

    def 'the bars of #values with #options are as high as #counts'() {
        when:
        def columns = Drawn.of(draw("histogram($values, 'a.png', $options)")).find(FIRST).countBy { it[0] }
        def bars = columns.keySet().sort().findAll { !columns[it - 1] }.collect { columns[it + 5] }

        then:
        bars.collect { Math.round(it * counts.max() / bars.max()) } == counts

        where:
        values                          | options                     || counts
        [1, 2, 2, 2, 3, 3]              | 'size: [800, 500]'          || [1, 3, 2]
        [0, 0.1, 0.1, 0.2, 0.25, 0.3]   | 'bins: 3'                   || [1, 2, 3]
        [-1, 0, 1, 1.5, 2, 9]           | 'bins: 2, limits: [0, 2]'   || [1, 3]
    }

    def 'a circle of points stays round'() {
        when:
        def (left, top, right, bottom) = Drawn.of(draw('sphere radius: 2\n' +
                'c = scannerArray(placement: [[0, 0, 0]], fov: 2 * PI, resolution: [360, 1]).scan()\n' +
                "plot c, 'x', 'y', 'a.png'")).box(FIRST)

        then:
        Math.abs((right - left) / (bottom - top) - 1) < 0.01
    }
}
