package org.scanwright.dsl

import java.nio.file.Path
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** Clouds, poses and tables as data. The three points lie on x = 5, at y = -1, 0 and 2, and face -x. */
class DataSpec extends Specification {
    static final String START = """
        box 'wall', size: [2, 3, 8], at: [6, 0, 0], label: 6, tags: [organ: 17]
        box 'Mast 1%', size: [2, 1, 8], at: [6, 2, 0], label: 7
        c = scene.castAll([[0, -1, 1], [0, 0, 2], [0, 2, 3]], [1, 0, 0])
        p = pose(at: [1, 0, 0], yaw: 90.deg)
        """

    @TempDir
    Path folder

    def bench = new Bench()

    private run(String code) {
        bench.run(START + code.replace('@', "$folder/"))
    }

    def '#code'() {
        when:
        def found = [run(code)].flatten()

        then:
        found.size() == expected.size()
        [found, expected].transpose().every { a, b -> a == b || Math.abs(a - b) < 1e-9 }

        where:
        code                                                                       || expected
        'c.transform(p)[0].with { [x, y, z, nx, ny] }'                             || [2, 5, 1, 0, -1]
        'c.transform([[1, 1, 0], [0, 1, 0], [0, 0, 1]])[2].with { [x, nx * ny] }'  || [7, -0.5]
        "c.withColumn('h') { it.z - 3 }.column('h')"                               || [-2, -1, 0]
        "c.withColumn('h', [4, 5, 6]).withColumn('k', 2)[1].with { [it.h, it.k] }"       || [5, 2]
        "c.renameColumn('label', 'kind').with { [it.column('kind'), it.has('label')] }" || [6, 6, 7, false]
        "c.select('label', [7, 9])*.y + c.select('objectName', ['w*'])*.y"         || [2, -1, 0]
        'c.select([true, false, true])*.z + c.select([2, 0, -2])*.z'               || [1, 3, 3, 1, 2]
        '[c.sample(3)*.z, c.sample(7, replace: true).size()]'                      || [1, 2, 3, 7]
        "ground(rotate: [0, -45.deg, 0]); c.withHeight().column('height')"         || [-4, -3, -2]
        "c.column('organ')"                                                        || [17, 17, Double.NaN]
        '[p * p * [1, 0, 0], p.inverse() * [1, 1, 0]].collect { [it.x, it.y] }'    || [0, 1, 1, 0]
        'p.quaternion'                                             || [0, 0, Math.sqrt(0.5), Math.sqrt(0.5)]
        '[pose(quaternion: [0, 0, 3, 3]).yaw, pose(matrix: p.matrix).position.x]'  || [Math.PI / 2, 1]
        'box(size: [4, 2, 2], at: p).bounds.with { [maxX, maxY] }'                 || [2, 2]
        'trajectory(at: p).at(0).yaw'                                              || [Math.PI / 2]
        "c.table(by: 'object', mean: 'z')*.values()" || [1, 'wall', 2, 1.5, 2, 'Mast 1%', 1, 3]
        "c.table(by: 'label').save('@t.csv'); loadTable('@t.csv')['meanY']"        || [-0.5, 2]
        "[[k: 1, v: 1], [k: 1, v: 3]].table(by: 'k')[0].values()"                  || [1, 2, 2, 1]
        "cloud(x: [1], y: [2], z: [3], kind: ['oak']).select('kind', 'oak')*.z"    || [3]
        'def normal(a, b) { 7 }; random = { a, b -> 8 }; [normal(0, 1), random(0, 1)]' || [7, 8]
    }

    def '#code is refused'() {
        expect:
        bench.fault(START + code).contains(cause)

        where:
        code                                     || cause
        "c.withColumn('h', [1, 2])"              || 'each of the 3 points, got 2'
        'c.sample(4)'                            || 'replace: true'
        'c.transform(p.matrix.transpose())'      || 'transpose'
        "c.table(by: 'lable')"                   || "'label'"
        'box tags: [label: 1]'                   || 'another name'
        'pose(matrix: [[2, 0, 0], [0, 2, 0], [0, 0, 2]])' || 'also scales'
    }

    def 'random numbers follow the seed and their laws, and change no scan'() {
        when:
        def (plain, beside, first, again, normals) = run("""
            def scan = { scannerArray(placement: [[0, 0, 0]], accuracy: 1.cm).scan().column('x') }
            seed 3; def plain = scan()
            seed 3; def first = (1..4000).collect { random(2, 4) }; c.sample(2); def beside = scan()
            seed 3; [plain, beside, first, random(2, 4), (1..4000).collect { normal(1, 2) }]""")

        then: 'within four standard errors'
        plain.length > 0
        plain == beside
        first[0] == again
        Math.abs(first.average() - 3) < 0.04
        Math.abs(normals.collect { (it - 1) ** 2 }.average() - 4) < 0.36
    }

    def 'tags reach the points of #scan'() {
        expect:
        run("${scan}.select('label', 6).stats('organ').with { [min, max] }") == [17, 17]

        where:
        scan << ['new Scanner().scan([0, 0, 0])', 'lidar().scan()', 'planarScanner().scan().toWorld()',
                 "survey { scanner 'vlp16'; leg at: [0, 0, -1], duration: 0.1 }.run()"]
    }

    def 'names and tags come back from a .#format file'() {
        when:
        def back = run("c.save('@a.$format', names: true); load('@a.$format')")

        then:
        back*.objectName == ['wall', 'wall', 'Mast 1%']
        back.column('organ') == [17, 17, Double.NaN] as double[]
        !back.columns.contains('nameId')

        where:
        format << ['csv', 'laz', 'ply', 'pcd', 'npy']
    }

    def "KITTI's scans come back with their labels"() {
        when:
        def (frame, back) = run("def f = lidar().scan(); saveKitti([f], '@k'); [f, load('@k/velodyne/000000.bin')]")

        then:
        back.column('label') == frame.column('label')
        back.column('label').toList().toSet() == [6d, 7d] as Set
        Math.abs(back.stats('intensity').mean - frame.stats('intensity').mean) < 1e-4
    }

    def 'a scene that is saved as .#format has the same surfaces and names'() {
        when:
        def hits = run("""
            sphere 'ball', at: [0, 9, 0], scale: [1, 2, 1]
            scene.save('@s.$format'); scene.clear(); mesh file: '@s.$format'
            [scene.cast([0, 0, 0], [1, 0, 0]), scene.cast([0, 0, 0], [0, 1, 0])]""")

        then:
        Math.abs(hits[0].range - 5) + Math.abs(hits[1].range - 7) < 1e-6
        folder.resolve("s.$format").getText('ISO-8859-1').contains('ball')
        bench.warnings*.contains('as triangles') == [true]

        where:
        format << ['obj', 'ply', 'glb']
    }

    def 'a table is plotted with error bars on logarithmic axes'() {
        when:
        run("plot([[n: 1, e: 50, s: 9], [n: 100, e: 2, s: 1], [n: 0, e: 1, s: 1]], 'n', 'e', '@p.svg', " +
                "errorBars: 's', logX: true, logY: true)")

        then:
        ['>20<', '>100<', 'Without 1 value'].every { folder.resolve('p.svg').text.contains(it) }
    }

    def 'a campaign gathers results beside their parameters, also when it is resumed'() {
        given:
        Needs.time()
        folder.resolve('s.groovy').text = "result twice: 2 * a\nresult kind: 'x'"

        when:
        ['a,seed\n1.5,7\n', 'a,seed\n1.5,7\n4,8\n'].each { table ->
            folder.resolve('t.csv').text = table
            assert Run.of(folder, [Run.LAUNCHER, 'campaign', 's.groovy', '--params', 't.csv', '-o', 'o']).status == 0
        }

        then:
        folder.resolve('o/results.csv').text == 'row,seed,a,twice,kind\n1,7,1.5,3,x\n2,8,4,8,x\n'
    }
}
