package org.scanwright.cloud

import org.scanwright.support.Bench
import spock.lang.Specification

class PointCloudSpec extends Specification {
    /** Ten points at x = 4 and y = 0.5, 1.5, ... 9.5; the first four on "left". */
    PointCloud cloud = new Bench().run('''
        box 'left', size: [2, 4, 2], at: [5, 2, 0], label: 1
        box 'right', size: [2, 6, 2], at: [5, 7, 0], label: 2
        new Scanner().scanSegment([0, 0.5, 0], [0, 1, 0], 1, 10)''')

    def '#title keeps stations #stations, with every column'() {
        when:
        def picked = pick(cloud)

        then:
        picked.column('station')*.intValue() == stations
        picked*.y == stations.collect { it + 0.5d }
        picked.columns == cloud.columns

        where:
        title          | pick                                                || stations
        'a value'      | { it.select('label', 1) }                           || [0, 1, 2, 3]
        'an interval'  | { it.select('y', 2.5, 4.5) }                        || [2, 3, 4]
        'a test'       | { it.select('y') { y -> y > 8 } }                   || [8, 9]
        'an object'    | { it.selectObject('right') }                        || [4, 5, 6, 7, 8, 9]
        'a box'        | { it.crop([9, 3, 1], [0, 1, -1]) }                  || [1, 2]
        'thinning'     | { it.thin(3) }                                      || [0, 3, 6, 9]
        'merging'      | { it.select('y', 9.5) + it.select('station', 0) }   || [9, 0]
        'nothing'      | { it.select('label', 9) }                           || []
    }

    def 'a column that one of two merged clouds lacks is NaN there'() {
        expect:
        (cloud.select('station', 0) + [[1, 2, 3]]).column('label') == [1, Double.NaN] as double[]
    }

    def 'the statistics are those of an even row'() {
        expect:
        with(cloud.stats('y')) {
            [count(), min(), mean(), max()] == [10, 0.5, 5, 9.5]
            Math.abs(deviation() - Math.sqrt(99 / 12)) < 1e-12
        }
        cloud.toString() == 'PointCloud: 10 points, (4, 0.5, 0) to (4, 9.5, 0)'
        cloud.summary().contains("6 points on 'right', 4 points on 'left'")
    }

    def 'changing a point or a column changes a copy'() {
        when:
        cloud[0].y = 99
        cloud.column('y')[0] = 99

        then:
        cloud[0].y == 0.5d
    }

    def 'a misspelt column suggests the right one'() {
        when:
        cloud.column('incidense')

        then:
        def e = thrown(IllegalArgumentException)
        e.message == "this cloud has no column 'incidense'. Did you mean 'incidence'?"
    }
}
