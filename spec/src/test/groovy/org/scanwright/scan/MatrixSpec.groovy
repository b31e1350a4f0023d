package org.scanwright.scan

import java.nio.file.Path
import javax.imageio.ImageIO
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

/**
 * Every feature on every instrument, with plain rays and with pulses. Each instrument stands at (0, 0, 2), reaches
 * 100 m, and looks along x at a wall 10 m away, so a point's direction gives all that is true of it.
 */
class MatrixSpec extends Specification {
    /** How each is made, and how it scans into the world's coordinates. */
    static final Map<String, List<String>> INSTRUMENTS = [
        Scanner: ['new Scanner().tap { setRayLength(100); setRange(40.deg, 20.deg); setSteps(1.deg, 1.deg) }',
                  's.scan([0, 0, 2])'],
        array: ['scannerArray(placement: [pose(at: [0, 0, 2])], fov: [40.deg, 20.deg], resolution: [41, 21])',
                's.scan()'],
        lidar: ["lidar('VLP16', mount: [0, 0, 2], accuracy: 0, range: 100, azimuthLimits: [-20.deg, 20.deg], " +
                'azimuthResolution: 1.deg)', 's.scan().toWorld()'],
        '2D scanner': ['planarScanner(rays: 801, aperture: 40.deg, accuracy: 0, mount: [0, 0, 2], range: 100)',
                       's.scan().toWorld()'],
        survey: ["""survey {
                        scanner deflector: 'polygon', maxAngle: 10.deg, pulseRate: 2000, scanRate: 100, maxRange: 100
                        leg at: [0, 0, 0.5], head: [-20.deg, 20.deg], headSpeed: 100.deg
                    }""", 's.run()'],
        'pattern lidar': ['lidar(pattern: { t -> [0.3 * sin(70 * t), 0.15 * cos(430 * t)] }, pulseRate: 8.kHz, ' +
                          'mount: [0, 0, 2], accuracy: 0, range: 100)', 's.scan().toWorld()'],
        'pattern survey': ['''survey {
                                  scanner pattern: { t -> [0.3 * sin(70 * t), 0.15 * cos(430 * t)] }, maxRange: 100
                                  leg at: [0, 0, 0.5], duration: 0.1, pulseRate: 8.kHz
                              }''', 's.run()'],
    ]

    static final List<List> CELLS = [INSTRUMENTS.keySet(), ['rays', 'pulses']].combinations()

    /** Columns and rows. The survey's polygon starts in the middle of a line, and fires between its limits. */
    static final Map<String, List<Integer>> GRIDS =
        [Scanner: [41, 21], array: [41, 21], lidar: [41, 16], '2D scanner': [801, 1], survey: [41, 19]]

    static final String COLUMNS = 'nx ny nz red green blue intensity time station scanAngle'

    @TempDir
    Path folder

    Bench bench = new Bench()

    def '#name with #kind has every column on request'() {
        when:
        def cloud = run(name, kind, "scan().save('@/a.csv', columns: '$COLUMNS'.tokenize())")
        def saved = PointCloud.load(folder.resolve('a.csv'))

        then:
        cloud.size() > 600
        saved.columns == "x y z $COLUMNS".tokenize()
        [x: 10, nx: -1, ny: 0, nz: 0, red: 32, green: 64, blue: 128, station: 0].every { column, value ->
            worst(cloud, column) { value } < 1e-9 && worst(saved, column) { value } < 1e-9
        }
        worst(saved, 'scanAngle') { p -> Math.copySign(Math.acos((2 - p.z) / range(p)), 1e-9 - p.y) } < 1e-9
        dimming(saved, kind, 0) < 1e-7
        cloud.column('time').with { it[0] >= 0 && it[-1] >= it[0] }

        where:
        [name, kind] << CELLS
    }

    def '#name with #kind is drawn and plotted by a column that it does not list'() {
        when:
        run(name, kind, "def c = scan(); preview c, color: 'scanAngle'; plot c, 'ny', 'scanAngle', '@/a.svg'")

        then:
        folder.resolve('a.svg').text.contains('scanAngle (rad)')

        where:
        [name, kind] << CELLS.findAll { it[1] == 'rays' }
    }

    def '#name with #kind takes range, angle and pose noise'() {
        when:
        def (exact, ranged, longer, turned, shifted, tipped) = run(name, kind, '''
            def changed = { change -> s = make(); change(); scan() }
            [scan(), changed { s.setRangeError(accuracy: 0.02) },
             changed { s.setDistanceNoise(true); s.setDistanceNoiseType(0, true, 0.01, 0.01) },
             changed { s.setThetaNoise(true); s.setThetaNoiseType(0, false, 0.01, 0.01) },
             changed { s.setPoseNoise(positionNoise: [0.03, 0, 0]) },
             changed { s.setPoseNoise(attitudeNoise: [0, 0, 0.002]) }]''')

        then:
        near(rms(ranged) { p -> range(p) * (1 - 10 / p.x) }, 0.02, 0.12)
        worst(longer, 'x') { 10.1 } < 1e-9
        near(rms(shifted) { p -> p.x - 10 }, 0.03, 0.12)

        and: 'a yaw of e puts a point at the azimuth a off the wall by 10 e tan(a)'
        near(rms(tipped) { p -> p.x - 10 }, 0.002 * rms(exact) { p -> p.y }, 0.15)

        and: 'angle noise turns the point, or the ray of a 2D scanner'
        turned.size() == exact.size()
        [exact, turned].transpose().every { before, after ->
            double azimuth = Math.atan2(before.y, 10)
            name == '2D scanner' ? Math.abs(range(after) - 10 / Math.cos(azimuth + 0.01)) < 1e-9
                                 : Math.abs(Math.atan2(after.y, after.x) - azimuth - 0.01) < 1e-9
        }

        where:
        [name, kind] << CELLS
    }

    def '#name with #kind keeps its points on the wall when it knows its pose noise'() {
        when:
        def (exact, shaken) = run(name, kind,
            '[scan(), s.setPoseNoise(positionNoise: 0.03, attitudeNoise: 0.002, noiseKnown: true) ?: scan()]')

        then:
        worst(shaken, 'x') { 10 } < 1e-9
        Math.abs(shaken.stats('z').max - exact.stats('z').max) > 1e-3

        where:
        [name, kind] << CELLS.findAll { it[0] != '2D scanner' }
    }

    def '#name with #kind is dimmed by fog and rain together'() {
        when:
        def (foggy, both, trace, clear) = run(name, kind, '''
            [[fog: 200], [fog: 200, rain: 5], [fog: 1e9], null].collect { s.setWeather(it); scan() }''')

        then:
        [foggy, both, trace]*.size() == [clear.size()] * 3
        dimming(foggy, kind, 3.91d / 200) < 1e-7
        dimming(both, kind, 3.91d / 200 + 0.01 * 5 ** 0.6) < 1e-7
        near(rms(both) { p -> 1 - p.x / 10 }, 0.02 * (1 - Math.exp(-5)) ** 2, 0.12)
        dimming(trace, kind, 0) < 1e-6
        both.provenance.toString().contains('fog with a visibility of 200 m and rain of 5 mm/h')

        where:
        [name, kind] << CELLS
    }

    def '#name loses plain rays in thick fog, and none of a dark target in a trace of it'() {
        when:
        def (clear, thick, trace) = run(name, 'rays', '''
            def all = [scan(), s.setWeather(fog: 21) ?: scan()]
            scene['wall'].reflectance = 0.001
            all << (s.setWeather(fog: 1e9) ?: scan())''')
        def seen = clear.findAll { p ->
            double through = Math.exp(-2 * 3.91d / 21 * range(p))
            0.5 * through * 100 ** 2 >= 0.9 * range(p) ** 2 * (1 - through)
        }

        then:
        seen.size() in 50..<clear.size()
        thick.size() == seen.size()
        trace.size() == clear.size()

        where:
        name << INSTRUMENTS.keySet()
    }

    def "#name with #kind takes a user's effect, at any number of threads, and explains it"() {
        when:
        def (one, three, all, told) = run(name, kind, '''
            def whole = scan()
            s.addEffect('half') { echo ->
                if (echo.uniform() < 0.5) echo.drop()
                echo.measuredRange += 0.01 * echo.range * echo.reflectance * echo.label
                echo.intensity = 100 * cos(echo.incidence)
            }
            def clouds = [1, 3].collect { workbench.simulation.threads = it; seed 5; scan() }
            clouds + [whole, clouds[0].explain(7)]''')

        then:
        Math.abs(one.size() / all.size() - 0.5) < 0.07
        one.column('y') == three.column('y')
        worst(one, 'x') { 10 * (1 + 0.01 * 0.5 * 6) } < 1e-9
        worst(one, 'intensity') { p -> 100 * p.x / range(p) } < 1e-5
        one.provenance.toString().contains('effects: half')
        told.exact
        told.draws*.name == ['half']
        told.draws[0].value >= 0.5
        told.effects.half.startsWith('moved the range by +0.3')
        told.normal.distance(-1, 0, 0) < 1e-9
        Math.abs(told.error.x - 0.3) < 1e-9

        where:
        [name, kind] << CELLS
    }

    def '#name with #kind is explained with all noise on'() {
        when:
        def told = run(name, kind, '''
            s.setRangeError(accuracy: 0.01); s.setWeather(fog: 300, rain: 2)
            s.setPhiNoise(true); s.setPhiNoiseType(1, false, 0, 0.001)
            s.setPoseNoise(positionNoise: [0.01, 0, 0])
            scan().explain(123)''')

        then:
        told.exact
        told.draws*.name.toSet() == ['phi noise', 'platform x', 'range error', 'rain'].toSet()
        Math.abs(told.origin.x - told.draws.find { it.name == 'platform x' }.effect) < 1e-12
        Math.abs(told.origin.x + told.range * told.direction.x - 10) < 1e-9

        where:
        [name, kind] << CELLS
    }

    def '#name with #kind streams what it would keep'() {
        when:
        def kept = run(name, kind, "stream('@/a.ply', columns: ['nx', 'scanAngle']) { scan(); null }; scan()")
        def streamed = PointCloud.load(folder.resolve('a.ply'))

        then:
        ['x', 'y', 'z', 'nx', 'scanAngle'].every { streamed.column(it) == kept.column(it) }
        bench.warnings == []

        where:
        [name, kind] << CELLS
    }

    def '#name with #kind is saved by its stations, in their frames'() {
        when:
        def cloud = run(name, kind, "scan().save('@/a.csv', perScanner: true, frame: 'scanner', columns: ['nx'])")
        def saved = PointCloud.load(folder.resolve('a-0.csv'))

        then:
        saved.size() == cloud.size()
        [saved, cloud].transpose().every { own, world -> own.distance(world.x, world.y, world.z - 2) < 1e-9 }
        worst(saved, 'nx') { -1 } < 1e-9
        folder.resolve('a.poses.csv').readLines()[1].startsWith('0,"a-0.csv",0,0,2,1,')

        where:
        [name, kind] << CELLS
    }

    def '#name with #kind is organised, and has a panorama'() {
        when:
        def cloud = run(name, kind, '''
            box 'patch', size: [0.1, 20, 20], at: [9, 10.5, 11.9], label: 9
            def c = scan().save('@/a.pcd', organized: true, columns: ['label'])
            panorama c, '@/a.png', legend: false
            c''')
        def saved = PointCloud.load(folder.resolve('a.pcd'))
        def image = ImageIO.read(folder.resolve('a.png').toFile())
        def at = { x, y -> image.getRGB((int) (x * (image.width - 1)), (int) (y * (image.height - 1))) }

        then:
        [saved.width, saved.height] == GRIDS[name]
        [image.width, image.height] == GRIDS[name]
        saved.withoutGaps().size() == cloud.size()

        and: 'its rows go down, and its columns turn'
        (1..<saved.height).every { row -> !(saved[row * saved.width + 5].z > saved[(row - 1) * saved.width + 5].z) }
        (0..<saved.height).every { row -> !(saved[row * saved.width + 5].y * saved[(row + 1) * saved.width - 6].y > 0) }

        and: 'the near patch is at the top left'
        at(0.1, 0.2) != at(0.9, 0.2)

        where:
        [name, kind] << CELLS.findAll { it[0] in GRIDS }
    }

    def '#name with #kind has its stations planned'() {
        when: 'only the second candidate is on the side of the wall that the patch is on'
        def (plan, cloud) = run(name, kind, '''
            box 'patch', size: [0.01, 1, 0.6], at: [9.9, 30, 2.2]
            def found = planStations(scanner: s, count: 1, only: 'patch', spacing: 0.3,
                                     candidates: [[20, 30, 2.2], [0, 30, 2.2]])
            [found, found.scan()]''')

        then:
        plan.poses*.position()*.x() == [0d]
        cloud.selectObject('wall').with { it.size() > 400 && Math.abs(it.stats('y').mean - 30) < 1.5 }
        worst(cloud.selectObject('wall'), 'x') { 10 } < 1e-9
        cloud.columns.contains('returnCount') == (kind == 'pulses' || name.contains('survey'))

        where:
        [name, kind] << CELLS
    }

    def '#what is refused with the reason'() {
        expect:
        bench.fault(script(name, 'rays', code)).contains(reason)

        where:
        what                                | name             | code
        'a 2D scan that knows its pose'     | '2D scanner'     | 's.setPoseNoise(positionNoise: 1, noiseKnown: true)'
        'an organised pattern'              | 'pattern lidar'  | "scan().save('@/a.pcd', organized: true)"
        'an organised pattern of a survey'  | 'pattern survey' | "scan().save('@/a.pcd', organized: true)"
        "a head's pulse rate"               | 'lidar'          | 's.setPulse(pulseRate: 10)'
        'packets of a pattern'              | 'pattern lidar'  | "saveCapture s.scan(), '@/a.pcap'"
        'waveforms of plain rays'           | 'survey'         | "s.run(output: '@/out', waveforms: true)"
        "a flight in its scanner's frame"   | 'survey'         | "flight().run().save('@/a.csv', frame: 'scanner')"
        "a flight's panorama"               | 'survey'         | "panorama flight().run(), '@/a.png'"
        "a flight's stations"               | 'survey'         | 'planStations scanner: flight(), count: 1'
        __
        reason                                      | _
        'holds only ranges at fixed angles'         | _
        'organized needs rays that form a grid'     | _
        'organized needs rays that form a grid'     | _
        'its head decides when it fires'            | _
        "only Velodyne's models have packets"       | _
        'plain rays have no waveforms'              | _
        'need stations that stand still'            | _
        'a panorama is the view from one place'     | _
        "stations are places to stand, and this survey's first leg moves" | _
    }

    private run(String name, String kind, String code) {
        bench.run(script(name, kind, code))
    }

    /** An @ stands for the folder. */
    private String script(String name, String kind, String code) {
        """seed 1
           box 'wall', size: [1, 200, 200], at: [10.5, 0, 0], label: 6, color: '#204080'
           make = { ${INSTRUMENTS[name][0]}
                   .tap { it.setPulse(${kind == 'rays' ? 'null' : 'quality: 1, wavelength: 1064.nm'}) } }
           scan = { -> ${INSTRUMENTS[name][1]} }
           flight = { survey {
               scanner 'VUX-1UAV', pulseRate: 2000, scanRate: 10
               platform 'drone'
               leg from: [0, 0, 9], to: [0, 1, 9]
           } }
           s = make()
           ${code.replace('@', folder.toString())}"""
    }

    private static double range(point) {
        point.distance(0, 0, 2)
    }

    /** Of the wall, whose reflectance is 0.5. A pulse's is the radar equation with the defaults, in haze of 23 km. */
    private static double intensity(String kind, double range) {
        double backscatter = 0.5 * 10 / range
        kind == 'rays' ? 255 * backscatter / (1 + (range / 50) ** 2) : 4e9 * 0.99 * 0.15 ** 2 / 4 * backscatter /
                range ** 2 * Math.exp(-2 * range * 3.91d / 23_000 * (1064 / 550d) ** -1.3)
    }

    /** How far intensities are from those in air of this extinction. A head's cosines have single precision. */
    private static double dimming(PointCloud cloud, String kind, double extinction) {
        worst(cloud, 'intensity') { p ->
            double way = range(p) * 10 / p.x
            return intensity(kind, way) * Math.exp(-2 * extinction * way)
        } / intensity(kind, 10)
    }

    private static double worst(PointCloud cloud, String column, Closure expected) {
        assert !cloud.empty
        cloud.collect { Math.abs(it.get(column) - expected(it)) }.max()
    }

    private static double rms(PointCloud cloud, Closure error) {
        Math.sqrt(cloud.sum { error(it) ** 2 } / cloud.size())
    }

    private static boolean near(double value, double expected, double share) {
        Math.abs(value / expected - 1) < share
    }
}
