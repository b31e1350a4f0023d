package org.scanwright.survey

import groovy.json.JsonSlurper
import java.nio.file.Path
import javax.imageio.ImageIO
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Bench
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

class SurveySpec extends Specification {
    static final String PROFILER = 'scanner elevations: [0], pulseRate: 1000, headSpeed: 0'
    static final String FLIGHT = '''
        seed 5; ground size: 400; tree at: [5, 0, 0]
        def flight = survey {
            scanner 'riegl_lms-q780', pulseRate: 20.kHz, scanRate: 50, divergence: 2.mrad
            platform 'aircraft', positionNoise: 1.cm
            leg from: [0, 0, 100], to: [10, 0, 100], strip: 'a'
            leg to: [10, 5, 100], active: false
            leg to: [0, 5, 100]
            leg to: [0, 15, 100], strip: 'a'
        }
        '''

    @TempDir
    Path folder
    def bench = new Bench()

    def 'on the #platform, #scanner sweeps across its way'() {
        when:
        def size = bench.run("""ground size: 999
            survey {
                scanner '$scanner', accuracy: 0, minRange: 1, maxRange: ${2 * height + 4.8}, pulseRate: 20.kHz
                platform '$platform', speed: 10
                leg from: [0, 0, $height], to: [0, 1, $height]
            }.run()""").bounds.size

        then:
        size.x > Math.max(4, height / 2)
        size.y < 0.7 * size.x
        size.z < 0.05

        where:
        platform   | scanner           | height
        'aircraft' | 'riegl_lms-q780'  | 300
        'aircraft' | 'leica_als50-ii'  | 300
        'aircraft' | 'optech_galaxy'   | 300
        'drone'    | 'riegl_vux-1uav'  | 30
        'drone'    | 'vlp16'           | 30
        'car'      | 'riegl_vux-1ha22' | 0
    }

    def 'a leg is flown at its speed, and a mount may change for one leg'() {
        when:
        def cloud = bench.run("""ground size: 99
            survey {
                $PROFILER
                platform 'drone', speed: 4, mount: [1, 0, 0]
                leg from: [0, 0, 10], to: [0, 8, 10]
                leg to: [0, 16, 10], speed: 8, mount: pose(pitch: 45.deg, yaw: 90.deg)
            }.run()""")

        then: 'left of north is west'
        cloud.size() == 3000
        cloud[500].distance(0, 3, 0) < 1e-9
        cloud[2500].distance(-10, 12, 0) < 1e-9
        cloud.column('time')[2500] == 2.5d
    }

    def 'noise of #noise spreads the points by #spread m'() {
        when:
        def cloud = bench.run("""seed 1; ground size: 99
            survey { $PROFILER; platform 'drone', $noise; leg at: [0, 0, 10], duration: 9, mount: pose(pitch: 45.deg) }
                .run()""")

        then:
        Math.abs(cloud.stats('z').deviation() - spread) <= 0.05 * spread + 1e-9
        cloud.column('range').toList().toSet().size() == draws

        where:
        noise                                       || spread | draws
        'positionNoise: 0.1'                        || 0.1    | 9000
        'positionNoise: 0.1, noiseHold: 3'          || 0.1    | 3000
        'positionNoise: 0.1, noiseKnown: true'      || 0      | 9000
        'positionNoise: 0.1, noiseHold: 0'          || 0      | 1
        'attitudeNoise: [0, 1.mrad, 0]'             || 0.01   | 9000
    }

    def 'flight lines for #options give that density, with #scanner'() {
        when:
        def cloud = bench.run("""ground size: 300
            survey {
                scanner '$scanner', pulseRate: 20.kHz, quality: 1, scanAngle: 20.deg
                platform 'aircraft'
                flightLines height: 210, $options
            }.run()""")

        then:
        Math.abs(cloud.size() / 300 / 300 / 5 - 1) < 0.06
        bench.warnings == []

        where:
        scanner          | options
        'riegl_lms-q780' | 'density: 5'
        'leica_als50-ii' | 'density: 5, overlap: 0.5'
        'riegl_vq-880g'  | 'density: 5, direction: 90.deg'
    }

    def 'an overlap spaces the lines by the swath'() {
        when:
        def lines = bench.run("""survey {
            scanner 'riegl_lms-q780'; platform 'aircraft'
            flightLines height: 500, overlap: 0.25, area: [[0, 0], [100, 2000]]
        }""").trajectory.column('y')*.round(6).unique()
        double swath = 1000 * Math.tan(Math.toRadians(30))

        then:
        lines.collate(2, 1, false).every { a, b -> Math.abs((b - a) / swath - 0.75) < 0.005 }
        lines.first() - swath / 2 < 0 && lines.last() + swath / 2 > 2000
    }

    def 'flight lines leave no gap where the range ends the swath'() {
        when: 'from 80 m up, a range of 100 m reaches 60 m to either side'
        def cloud = bench.run('''ground size: 200
            survey { scanner 'vlp16', pulseRate: 500, quality: 1; platform 'drone'; flightLines height: 80 }.run()''')

        then:
        (-10..9).every { cloud.select('y', 10 * it, 10 * it + 10).size() > 100 }
    }

    def 'a stream takes all columns, and files of an earlier run are pointed out'() {
        given:
        folder.resolve('leg007_points.las').text = 'older'

        when:
        def cloud = bench.run(FLIGHT + """stream('$folder/all.laz') { flight.run() }
            flight.run(output: '$folder'); seed 5; flight.run()""")

        then:
        PointCloud.load(folder.resolve('all.laz')).column('measuredRange') == cloud.column('measuredRange')
        bench.warnings.size() == 1 && bench.warnings[0].endsWith('stay: leg007_points.las')
    }

    def 'each pulse has one waveform, whose peaks are its points'() {
        when:
        def (cloud, waveforms) = bench.run(FLIGHT +
                'flight.setRangeError(0); def c = flight.run(); [c, c.waveforms]')

        then:
        waveforms.size() == cloud.select('returnNumber', 1).size()
        waveforms.collectMany { it.peaks.toList() }*.round(6) == cloud.column('measuredRange')*.round(6)
    }

    def 'the forecast comes true, and threads change nothing'() {
        when:
        def (forecast, one, three) = bench.run(FLIGHT + '''
            [flight.forecast()] + [1, 3].collect { seed 5; workbench.simulation.threads = it; flight.run() }''')

        then: 'the polygon fires for 60 of its 90 degrees, during 0.6 s'
        Math.abs(forecast.pulses() - 8000) < 30
        forecast.pulses() == one.stats('pulse').max()
        Math.abs(forecast.seconds() - 0.7) < 1e-9
        Math.abs(forecast.points() / one.size() - 1) < 0.03
        one.columns.every { one.column(it) == three.column(it) }
    }

    def 'legs and strips are written as #format'() {
        when:
        def cloud = bench.run(FLIGHT + "flight.run(output: '$folder', format: '$format'); seed 5; flight.run()")
        def strip = cloud.select('station', 0) + cloud.select('station', 3)
        def file = folder.resolve("stripa_points.$format")
        def columns = 'x y z intensity echoWidth returnNumber returnCount pulse object label time'.tokenize()
        def loaded = PointCloud.load(file)
        def read = columns.collect { loaded.column(it).toList() }

        then:
        folder.toFile().list().findAll { !it.endsWith('.xyz.provenance') }.sort() ==
                ['leg000_trajectory.txt', "leg002_points.$format", 'leg002_trajectory.txt', 'leg003_trajectory.txt',
                 "stripa_points.$format"]
        format != 'xyz' || file.readLines()[0].split()*.toDouble() == read*.first()
        strip.stats('returnNumber').max() > 2
        read[0].size() == strip.size()
        columns.indexed().every { i, name ->
            [read[i], strip.column(name)].transpose().every { a, b -> Math.abs(a - b) <= 5.1e-5 + 1e-7 * Math.abs(b) }
        }
        folder.resolve('leg002_trajectory.txt').readLines()[1] == '7.5 5.0 100.0 0.35 0.0 0.0 270.0'

        where:
        format << ['xyz', 'las', 'laz']
    }

    def '#leg is refused before the run'() {
        expect:
        bench.fault("""ground size: 9
            survey { scanner 'riegl_vz400'; platform 'car'; leg at: [0, 0, 0], duration: 1; leg $leg }""")
                .with { it.contains('leg 1: ') && it.contains(reason) }

        where:
        leg                                               || reason
        'to: [1, 0, 0], pulseRate: 0'                     || 'pulse rate must be greater than 0'
        'to: [1, 0, 0], speed: 0'                         || 'speed must be greater than 0'
        'to: [1, 0, 0], speed: 1e-9'                      || 'Check its speeds'
        'to: [1, 0, 0], scanRate: 0'                      || 'scan rate must be greater than 0'
        'to: [1, 0, 0], scanRate: 500'                    || 'runs at 3 to 120 Hz'
        'to: [1, 0, 0], scanAngle: 51.deg'                || 'beyond the device, which reaches 50 deg'
        'to: [1, 0, 0], scanAngle: 30'                    || 'write 30.deg'
        'to: [1, 0, 0], scanLimits: [-60.deg, 60.deg]'    || 'beyond the device'
        "to: [1, 0, 0], strip: '../x'"                    || "part of a file's name"
        'at: [1, 0, 0]'                                   || 'stands still and has no end'
        'at: [1, 0, 0], head: [0, 1], headSpeed: 0'       || 'would never end'
        'at: [1, 0, 0], head: [0, 1], headSpeed: 61.deg'  || 'up to 60 deg a second'
        'speed: 3'                                        || 'needs a place or a way'
    }

    def 'a leg without hits is reported: #reason'() {
        when:
        bench.run("""ground size: 20
            survey {
                scanner 'riegl_lms-q780'; platform 'drone'
                leg at: [0, 0, 60], duration: 0.02; leg at: $place, duration: 0.02
            }.run()""")

        then:
        bench.warnings.size() == 1
        bench.warnings[0].startsWith('leg 1 has no hits') && bench.warnings[0].contains(reason)

        where:
        place         || reason
        [900, 0, 60]  || 'miss the scene'
        [0, 0, 20]    || 'measures from 50'
    }

    def 'the airborne script writes a LAZ with several returns, and a plot'() {
        given:
        Needs.optionalProgram('pdal')
        Run.buildLauncher()

        when:
        def run = Run.of(folder, [Run.LAUNCHER, Needs.ROOT.resolve('scripts/airborne-forest.groovy'), '.'],
                env: Run.FULL_SPEED)
        def stats = new JsonSlurper().parseText(Run.of(folder, ['pdal', 'info', 'forest.laz']).out).stats.statistic
                .collectEntries { [it.name, it] }

        then:
        run.err =~ /^survey: 3 active legs, [\d,]+ pulses in [\d.]+ s; about .* as LAZ/
        stats.NumberOfReturns.maximum >= 4 && stats.NumberOfReturns.average > 1.5
        stats.Intensity.minimum >= 4000 * Math.log10(40e6) - 1 && stats.Intensity.maximum < 65_535
        ImageIO.read(folder.resolve('waveform.png').toFile()).width > 500
    }
}
