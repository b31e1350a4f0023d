package org.scanwright.analysis

import static java.lang.Math.abs

import java.nio.file.Path
import javax.imageio.ImageIO
import org.scanwright.support.Bench
import spock.lang.Specification
import spock.lang.TempDir

class ExplainSpec extends Specification {
    static final String NOISY = '''
        ls = new Scanner(); ls.setRayLength(50); ls.setRange(1, 1); ls.setSteps(0.02, 0.02)
        ls.setDistanceNoise(true); ls.setDistanceNoiseType(1, true, 0.001, 0.002)
        ls.setThetaNoise(true); ls.setThetaNoiseType(0, false, -0.001, 0.003)
        ls.setPhiNoise(true); ls.setPhiNoiseType(1, false, 0, 0.001)
        ls.setRangeError(accuracy: 0.01, scale: '1 + incidence')
    '''
    static final String ROAD = 'scenario(actors: [actor(id: 1, velocity: [9, 1, 0]), ' +
            'actor(id: 2, at: [4, -4, 0], velocity: [-9, 0, 0])])'

    @TempDir
    Path folder

    def bench = new Bench()

    def 'the replay gives the very point of #scan'() {
        when: 'the scene, the seed and the scanner have all changed since'
        def cloud = bench.run("""
            seed 5
            ground size: 60; tree at: [8, 0, 0], height: 6; box size: [1, 9, 9], at: [14, 0, 4]
            $NOISY
            def pulsed = { it.setPulse(divergence: 9.mrad, fit: 'range'); it }
            def cloud = $scan
            scene.clear(); seed 6; ls.setDistanceNoise(false)
            cloud""")
        def indices = (0..<25).collect { (it * cloud.size()).intdiv(25) }

        then:
        cloud.size() > 100
        indices.every { i ->
            def story = new Explanation(cloud, i)
            story.exact && (0..2).every { story.point.get(it) == cloud[i].get(it) } && story.object &&
                    story.range == cloud.value('range', i) && story.toString().contains('bit for bit')
        }

        where:
        scan << [
            'ls.scanCircle([8, 0, 2], 6, [0, 0, 1], 2)',
            '(ls.scan([0, 0, 1]) + ls.scan([0, 1, 2])).thin(0.2).select("z", 0.5, 9)',
            'accuracy(ls.scan([0, 0, 2]))',
            'pulsed(ls).scan([0, 0, 3]).select("returnCount", 2, 9)',
            'scannerArray(at: [8, 0, 2], resolution: 40, accuracy: 0.01, only: 5, seeThrough: true).step(4000)',
            "lidar('VLP16', rain: 3, distortion: true, yaw: 1).scan($ROAD, 0.2)",
            "lidar('VLP16', distortion: true).scan($ROAD, 0.1).undistort().toWorld().select('actor', 2)",
            "pulsed(lidar('VLP16', distortion: true, azimuthResolution: 2.deg)).scan($ROAD).toSensor()",
            'planarScanner(rays: 900).with { scan([0, 0, 1]); returns }',
            '''survey {
                scanner 'riegl_vux-1ha22', pulseRate: 20.kHz, scanRate: 50, divergence: 5.mrad
                platform 'drone', positionNoise: 0.02, attitudeNoise: 0.001
                leg from: [6, 0, 20], to: [8, 0, 20]
                leg to: [10, 0, 20]
            }.run()''',
        ]
    }

    def 'the draws add up to the point, on a wall 10 m ahead'() {
        when:
        def story = bench.run("box 'wall', size: [2, 30, 30], at: [11, 0, 0]; $NOISY; ls.scan([0, 0, 0]).explain(-7)")
        def draws = story.draws.collectEntries { [it.name(), it] }
        double theta = story.angles.theta
        double phi = story.angles.phi
        double cosine = Math.cos(theta) * Math.sin(phi)
        double range = 10 / cosine

        then:
        story.object == 'wall'
        story.corners*.x == [10, 10, 10]
        story.normal.distance(-1, 0, 0) < 1e-12
        abs(story.range - range) < 1e-12
        abs(draws['theta noise'].effect() - (-0.001 + 0.004 * draws['theta noise'].value())) < 1e-15
        abs(draws['distance noise'].effect() - range * (0.001 + 0.002 * draws['distance noise'].value())) < 1e-15
        abs(draws['range error'].effect() - 0.01 * (1 + Math.acos(cosine)) * draws['range error'].value()) < 1e-9
        abs(story.point.length() - range - draws['distance noise'].effect() - draws['range error'].effect()) < 1e-12
        abs(Math.atan2(story.point.y, story.point.x) - theta - draws['theta noise'].effect()) < 1e-12
        abs(Math.acos(story.point.z / story.point.length()) - phi - draws['phi noise'].effect()) < 1e-12
    }

    def "fog's loss follows Koschmieder's law"() {
        when:
        def story = bench.run('sphere radius: 20; lidar(mount: [0, 0, 0], fog: 200).scan().explain(0)')

        then:
        abs(story.weatherLoss - (1 - Math.exp(-2 * 3.91 / 200 * 20))) < 1e-9
        story.toString().contains('fog with a visibility of 200 m takes 54.3% of the light')
    }

    def 'a split pulse tells of its sub-rays, and each return of its own draw'() {
        when:
        def (near, far) = bench.run("""
            box 'edge', size: [0.1, 1, 9], at: [10.05, 0.501, 0]
            box 'wall', size: [0.1, 9, 9], at: [14.05, 0, 0]
            def ls = new Scanner(); ls.setRayLength(50); ls.setPulse(divergence: 3.mrad,
                    fit: true); ls.setRangeError(0.01)
            def cloud = ls.scan([0, 0, 0])
            snapshot cloud.explain(1), '$folder/pulse.png', size: [800, 500]
            [cloud.explain(0), cloud.explain(1)]""")

        then:
        [near, far]*.object == ['edge', 'wall']
        far.subRays.size() == 19
        far.subRays.every { (it.object() == 'edge') == (10 * it.direction().y / it.direction().x >= 0.001) }
        abs(far.subRays*.share().sum() - 1) < 1e-12
        [near, far].withIndex().every { story, i ->
            story.draws.size() == 1 &&
                    abs(story.measuredRange - story.waveform.peaks[i] - story.draws[0].effect()) < 1e-12
        }
        far.toString().findAll(/Gaussian at/).size() == 2
        ImageIO.read(folder.resolve('pulse.png').toFile()).width == 800
    }

    def '#code is refused'() {
        expect:
        bench.fault("sphere radius: 2; cloud = new Scanner().scan([0, 0, 0]); file = '$folder/a.ply'; $code")
                .contains(message)

        where:
        code                                    || message
        'cloud.explain(1)'                      || 'there is no point 1'
        'cloud.explain(0.5)'                    || 'a whole number'
        'cloud.save(file); load(file).explain(0)' || 'cannot be replayed'
    }
}
