package org.scanwright.scan

import java.nio.file.Path
import org.scanwright.support.Bench
import org.scanwright.support.Shapes
import spock.lang.Specification
import spock.lang.TempDir

class RepeatSpec extends Specification {
    @TempDir
    Path folder

    def 'the same seed gives the same bytes with 1 and 8 threads: #scan'() {
        given:
        def alone = bytes(scan, 7, 1)

        expect:
        alone.length > 100_000
        Arrays.equals(alone, bytes(scan, 7, 8))
        !Arrays.equals(alone, bytes(scan, 8, 1))

        where:
        scan << [
            'ls.setSteps(0.004, 0.004); ls.scan([0, 0, 1])',
            'ls.setSteps(0.2, 0.2); ls.scanCylinder([0, 0, 0], [0, 0, 1], 9, 0.1, 0.1, 9)',
        ]
    }

    def 'each scan gets fresh noise, and setting the seed again repeats them'() {
        when:
        def ranges = new Bench().run('''sphere radius: 5
            def ls = new Scanner(); ls.setDistanceNoise(true); ls.setDistanceNoiseType(1, false, 0, 1)
            (1..2).collectMany { seed 3; (1..2).collect { ls.scan([0, 0, 0])[0].x } }''')

        then:
        ranges[0] != ranges[1]
        ranges[0..1] == ranges[2..3]
    }

    def 'two workbenches do not see each other'() {
        given:
        def (one, other) = [new Bench(), new Bench()]
        def scanner = one.run('sphere radius: 5; new Scanner()')
        other.run('sphere radius: 2')

        expect:
        other.workbench.call { scanner.scan([0, 0, 0]) }[0].x == 5
    }

    private byte[] bytes(String scan, long seed, int threads) {
        def bench = new Bench()
        bench.workbench.simulation.threads = threads
        bench.workbench.scene.add('leaves', Shapes.leaves(new Random(1), 30_000, 3, 0.1))
        def file = folder.resolve('cloud.ply')
        bench.run("""seed $seed; ground size: 30
            def ls = new Scanner(); ls.setRange(2, 1); ls.setRayLength(30)
            ['Theta', 'Phi', 'Distance'].each { ls."set\${it}Noise"(true); ls."set\${it}NoiseType"(1, false, 0, 0.01) }
            $scan""").save(file)
        file.bytes
    }
}
