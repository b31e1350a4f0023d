package org.scanwright.scan

import org.scanwright.Cancelled
import org.scanwright.support.Bench
import spock.lang.Specification

class ScanFeedbackSpec extends Specification {
    def bench = new Bench()

    def 'a scan with no hits says why: #reason'() {
        when:
        def cloud = bench.run("def ls = new Scanner(); $setUp; ls.scan([0, 0, 0])")

        then:
        cloud.empty
        bench.warnings.size() == 1
        bench.warnings[0].contains(reason)

        where:
        setUp                                                          | reason
        'scene.clear()'                                                | 'the scene is empty'
        'sphere at: [30, 0, 0]'                                        | 'the ray length, 10 m, is shorter'
        'ground()'                                                     | "in the plane of 'ground'"
        'sphere at: [-5, 0, 0]'                                        | 'pointing away'
        'sphere at: [5, 0, 0], layer: 2; ls.setLayerVisible(2, false)' | 'layer 2, which is hidden'
    }

    def 'a scan that cannot fit is refused with its ray count, before any ray is cast'() {
        given:
        def started = false
        bench.workbench.simulation.feedback = [progress: { done, all -> started = true }] as Feedback

        expect:
        bench.fault("""sphere radius: 5
            def ls = new Scanner(); ls.setRange(2 * PI, 1); ls.setSteps(2 * PI / $columns, 1 / 9999)
            ls.scanSegment([0, 0, 0], [1, 0, 0], 1.mm, $stations)""") =~ "a scan of $rays rays.*memory"
        !started

        where:
        columns   | stations || rays
        100_000   | 1        || '1,000,000,000'
        1_000_000 | 1        || '10,000,000,000'
        100       | 1000     || '1,000,000,000'
    }

    def 'an interrupted scan stops, and leaves the last scan and the scan number as they were'() {
        given:
        def scanner = bench.run('sphere radius: 5; def ls = new Scanner(); ls.scan([0, 0, 0]); ls')
        scanner.setRange(6, 3)
        scanner.setSteps(0.005, 0.005)
        def simulation = bench.workbench.simulation
        simulation.feedback = [progress: { done, all -> done && Thread.currentThread().interrupt() },
                               finished: { -> }] as Feedback

        when:
        scanner.scan([0, 0, 0])

        then:
        thrown(Cancelled)
        Thread.interrupted()
        scanner.scannedPointsNb == 1
        simulation.scanNumber == 1
    }
}
