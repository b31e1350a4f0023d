package org.scanwright.helios

import java.nio.file.Path
import org.scanwright.physics.PulseSetting
import spock.lang.Specification
import spock.lang.TempDir

/** The places in which HELIOS++ reads a survey's settings, and what it makes of them. */
class LegSettingsSpec extends Specification {
    static final String POLYGON = 'optics="rotating" scanAngleMax_deg="180" scanAngleEffectiveMax_deg="150"'

    @TempDir
    Path folder
    List<String> warnings = []

    def setup() {
        Xml.box(folder, 50)
    }

    def 'a duration is read from #place'() {
        expect:
        read(legs: leg, roots: '''<scannerSettings id="attribute" maxDuration_s="0.03"/>
            <scannerSettings id="child"><maxDuration_s>0.04</maxDuration_s></scannerSettings>''').pulseCount == pulses
        warnings == []

        where:
        place          | leg                                                                          || pulses
        'the settings' | '<leg><scannerSettings maxDuration_s="0.01"/></leg>'                         || 10
        'a template'   | '<leg><scannerSettings template="attribute"/></leg>'                         || 30
        'its child'    | '<leg><scannerSettings template="child"/></leg>'                             || 40
        'the leg'      | '<leg maxDuration_s="0.05"><scannerSettings maxDuration_s="1"/></leg>'       || 50
        'a child'      | '<leg><scannerSettings template="attribute"><maxDuration_s> 0.02 </maxDuration_s>' +
                '</scannerSettings></leg>'                                                            || 20
    }

    def 'at its last waypoint, a moving platform fires #pulses pulses with #settings'() {
        when:
        def cloud = read(platform: 'moving', legs: """
            <leg maxDuration_s="$duration"><platformSettings movePerSec_m="100"/></leg>
            <leg><platformSettings x="10" movePerSec_m="50"/><scannerSettings $settings/></leg>""").run()
        def last = cloud.select('station', 1)

        then: 'the head stops one pulse past its stop, and the platform still faces x'
        last.size() == pulses
        pulses == 0 || last.last().distance(*end) < 0.2

        where:
        duration | settings                                              || pulses | end
        9        | 'headRotatePerSec_deg="100" headRotateStop_deg="10"'   || 101    | [50, 7.1, 0]
        9        | 'headRotatePerSec_deg="-100" headRotateStop_deg="-10"' || 101    | [50, -7.1, 0]
        0.06     | ''                                                    || 80     | [50, 0, 0]
        9        | 'headRotatePerSec_deg="100"'                          || 0      | null
        9        | 'maxDuration_s="1"'                                   || 0      | null
        9        | 'headRotateStop_deg="10"'                             || 0      | null
    }

    def 'a station without platformSettings stays where the last one stood'() {
        when:
        def cloud = read(legs: '<leg maxDuration_s="0.001"><platformSettings x="7"/></leg>' + Xml.ONE_PULSE).run()

        then:
        cloud*.x*.round(9) == [7d, 7d]
    }

    def 'a polygon fires between #lowest and #highest degrees as far as its mirror goes'() {
        when: 'it steps by 0.36 degrees, and makes one turn'
        def survey = read(optics: POLYGON, legs: """<leg maxDuration_s="1"><scannerSettings scanFreq_hz="1"
            verticalAngleMin_deg="$lowest" verticalAngleMax_deg="$highest"/></leg>""")

        then:
        Math.abs(survey.pulseCount - covered / 0.36) <= 2
        warnings.size() == 1

        where:
        lowest | highest || covered
        -60    | 240     || 240
        -200   | 0       || 180
        20     | 10      || 0
    }

    def "a window wider than the polygon's effective angle is refused, as in HELIOS++"() {
        when:
        read(optics: POLYGON, legs: '''<leg maxDuration_s="1">
            <scannerSettings scanFreq_hz="1" verticalAngleMin_deg="-160" verticalAngleMax_deg="160"/></leg>''')

        then:
        def fault = thrown(RuntimeException)
        fault.message.contains('covers 300 deg')
    }

    def 'an oscillating mirror with #settings swings #swings times through 40 degrees'() {
        when:
        def z = read(optics: 'optics="oscillating" scanAngleMax_deg="30" scanProduct="60"',
                legs: "<leg maxDuration_s='1'><scannerSettings $settings/></leg>").run().column('z')

        then:
        Math.abs(z.max() - 50 * Math.tan(Math.toRadians(20))) < 0.01
        (1..<z.length).count { z[it - 1] < 0 && z[it] >= 0 } == swings
        warnings.size() == 1

        where:
        settings                                                               || swings
        'scanFreq_hz="5" scanAngle_deg="20"'                                   || 3
        'scanFreq_hz="2" verticalAngleMin_deg="-10" verticalAngleMax_deg="30"' || 2
    }

    def 'the peak window is #windowNs ns with #scanner in the scanner and #survey in the survey'() {
        when:
        def pulse = read(optics: 'optics="line" pulseLength_ns="10"', channels: scanner, legs: survey + Xml.ONE_PULSE)
                .scanner.channels()[0].pulse()

        then: 'a window of 0 stands for a quarter of the pulse'
        Math.abs(1e9 * (pulse.get(PulseSetting.PEAK_WINDOW) ?: 2.5e-9) - windowNs) < 1e-9

        where:
        scanner                           | survey                           || windowNs
        ''                                | ''                               || 1
        '<FWFSettings winSize_ns="20"/>'  | ''                               || 20
        '<FWFSettings winSize_ns="20"/>'  | '<FWFSettings/>'                 || 2.5
        ''                                | '<FWFSettings binSize_ns="0.5"/>' || 2.5
        '<FWFSettings/>'                  | '<FWFSettings winSize_ns="3"/>'  || 3
        '<channels><channel/></channels>' | '<FWFSettings/>'                 || 1
        '<FWFSettings winSize_ns="20"/><channels><channel><FWFSettings/></channel></channels>' | '' || 1
    }

    def 'uniform noise fills its range evenly'() {
        when:
        def x = read(attributes: 'seed="2"', legs: '''<leg maxDuration_s="4"/>
            <positionXNoise type="UNIFORM" min="1" max="3"/>''').run()*.x

        then:
        x.size() == 4000 && x.min() >= 1 && x.max() <= 3
        [1.5, 2, 2.5].every { limit -> Math.abs(x.count { it < limit } / 4000 - (limit - 1) / 2) < 0.03 }
    }

    def "a head's error is taken at the threshold when the mirror is nearer to 0"() {
        when: 'the mirror stands at 0, so the head is off by 60 degrees'
        def cloud = read(optics: POLYGON, channels: '<headError expr="2*THETA" zeroSinThreshold_deg="30"/>').run()

        then:
        cloud[0].distance(0, 50 / Math.sin(Math.PI / 3), 0) < 1e-9
        warnings == []
    }

    def 'indices and the domain that a later leg gives hold for the first too'() {
        given:
        folder.resolve('a.trj').text = '1 2 3 0 0 90 5\n1 2 3 0 0 90 5.01\n'

        when:
        def cloud = read(platform: 'interpolated', legs: '''<leg><platformSettings trajectory="a.trj"/></leg>
            <leg><platformSettings trajectory="a.trj" interpolationDomain="position" xIndex="0" yIndex="1" zIndex="2"
                rollIndex="3" pitchIndex="4" yawIndex="5" tIndex="6"/></leg>''').run()

        then:
        cloud.size() == 20
        cloud.every { it.distance(1, 50, 3) < 1e-9 }
    }

    private read(Map options) {
        SurveyFile.read(Xml.survey(options, folder), [], Xml.quiet(warnings), null)
    }
}
