package org.scanwright.helios

import java.nio.file.Path
import spock.lang.Specification
import spock.lang.TempDir

/** What HELIOS++ gets by with. One pulse leaves the origin along y, in a box whose walls are 50 m away. */
class ToleranceSpec extends Specification {
    static final String BOX = Xml.part('objloader', filepath: 'box.obj')
    static final String VOXELS =
            'VOXEL SPACE\n#min_corner: -1 10 -1\n#res: 2 #max_pad:1.0\ni j k PadBVTotal transmittance\n'

    @TempDir
    Path folder
    List<String> warnings = []

    def setup() {
        Xml.box(folder, 50)
    }

    def "a survey runs, with the warning '#warning'"() {
        when:
        def cloud = run(options)

        then:
        cloud.size() == 1
        cloud[0].distance(*point) < 1e-9
        warnings.size() == 1 && warnings[0].contains(warning)

        where:
        warning                         | point       | options
        'has no child <wind>'           | [0, 50, 0]  | [legs: '<wind/>' + Xml.ONE_PULSE]
        'Write a decimal point'         | [0, 50, 0]  | leg('<platformSettings x="1,5"/>')
        'which is not a number'         | [3, 50, 0]  | leg('<platformSettings template="p" x=""/>') +
                [roots: '<platformSettings id="p" x="3"/>']
        'not true or false'             | [0, 50, 0]  | leg('<scannerSettings active="yes"/>')
        'only the first one in a <leg>' | [1, 50, 0]  | leg('<platformSettings x="1"/><platformSettings x="2"/>')
        "scanner's first rate"          | [0, 50, 0]  | leg('<scannerSettings pulseFreq_hz="0"/>')
        'Write digits alone'            | [0, 50, 0]  | leg('<scannerSettings pulseFreq_hz="1e3"/>')
        'must not be negative'          | [0, 50, 0]  | leg('<scannerSettings scanAngle_deg="-5"/>')
        'takes no scan rate'            | [0, 50, 0]  | leg('<scannerSettings scanFreq_hz="5"/>')
        'multicopters only'             | [0, 50, 0]  | leg('<platformSettings yawAtDeparture_deg="90"/>')
        'has a trajectory, which'       | [0, 50, 0]  | leg('<platformSettings trajectory="a.trj"/>')
        'leg 1 fires no pulse'          | [0, 50, 0]  |
                [legs: Xml.ONE_PULSE + '<leg><scannerSettings headRotatePerSec_deg="9"/></leg>']
        'no effect outside a <leg>'     | [0, 50, 0]  | [legs: '<platformSettings x="4"/>' + Xml.ONE_PULSE]
        "replaces the platform's mount" | [0, 50, 2]  | [legs: '<scannerMount z="2"/>' + Xml.ONE_PULSE]
        'maxNOR="1". That is used here' | [0, 50, 0]  | [legs: '<detectorSettings maxNOR="1"/>' + Xml.ONE_PULSE]
        'has a basePlatform'            | [0, 50, 0]  | [attributes: 'basePlatform="gone.xml#sr22"']
        'not one of static'             | [0, 50, 0]  | [platform: 'p', roots: '<platform id="p" type="boat"/>']
        'no prism'                      | [0, 50, 0]  | [optics: 'optics="risley" rotorFreq1_Hz="9"']
        'maxNOR above 255'              | [0, 50, 0]  | [optics: 'optics="line" maxNOR="999" rangeMax_m="inf"']
        'too short'                     | [-50, 0, 0] | leg('<scannerSettings headRotateStart_deg="90"/>') +
                [channels: '<headRotateAxis x="0"/>']
        'Write x'                       | [0, 0, 50]  | emitter('pitch')
        'not x, y or z'                 | [0, 50, 0]  | emitter('w')
        "unknown type 'bend'"           | [0, 50, 0]  | boxWith(Xml.filter([:], 'bend'))
        'scale of 0'                    | [0, 25, 0]  |
                boxWith(Xml.filter('scale', scale: 0.5) + Xml.filter('scale', scale: 0))
        'more than x;y;z'               | [0, 52, 0]  | boxWith(Xml.filter('translate', offset: '0;2;0;1'))
        "only the first 'scale'"        | [0, 100, 0] |
                boxWith('<filter type="scale"><param key="scale" value="2"/><param key="scale" value="3"/></filter>')
        'a loader follows it'           | [0, 50, 0]  |
                [parts: BOX.replace('<part>', '<part>' + Xml.filter('scale', scale: 2))]
        'not one of z, y'               | [0, 50, 0]  | [parts: Xml.part('objloader', filepath: 'box.obj', up: 'x')]
    }

    def 'HELIOS++ reads #what as well'() {
        expect:
        run(options)*.distance(*point)*.round(9) == [0d]
        warnings == []

        where:
        what                 | point      | options
        'an upper-case axis' | [0, 0, 50] | emitter('X')
        'a mixed-case type'  | [50, 0, 0] | [platform: 'p', roots: '<platform id="p" type="linearPath"/>',
                                             legs: Xml.ONE_PULSE + '<leg><platformSettings x="9"/></leg>']
        'a negative scale'   | [0, 30, 0] |
                boxWith(Xml.filter('scale', scale: -0.5) + Xml.filter('translate', offset: '0;5;0;'))
    }

    def 'what follows the root has no effect'() {
        given:
        def survey = Xml.survey([:], folder) << '\n</document>'

        expect:
        SurveyFile.read(survey, [], Xml.quiet(warnings), null).pulseCount == 1
        warnings.size() == 1 && warnings[0].contains('what follows </document>')
    }

    def 'a part with #what is left out, and keeps its number'() {
        given:
        folder.resolve('a').text = content
        folder.resolve('a.obj').text = content

        when:
        def cloud = run(parts: Xml.part(params, type) + BOX)

        then:
        cloud.column('object') == [1] as double[]
        warnings && warnings.every { it =~ /leaves out|left out/ }

        where:
        what            | type             | params                             | content
        'no faces'      | 'objloader'      | [filepath: 'a.obj']                | 'v 0 1 0\nv 1 1 0\nl 1 2\n'
        'flat faces'    | 'objloader'      | [filepath: 'a.obj']                | 'v 0 1 0\nv 1 1 0\nf 1 2\n'
        'no bytes'      | 'objloader'      | [filepath: 'a.obj']                | ''
        'no file'       | 'objloader'      | [filepath: 'gone.obj']             | ''
        'no match'      | 'objloader'      | [efilepath: 'gone.*']              | ''
        'no loader'     | 'scale'          | [scale: 2]                         | ''
        'no points'     | 'xyzloader'      | [filepath: 'a']                    | '//X Y Z\n'
        'no normals'    | 'xyzloader'      | [filepath: 'a', estimateNormals: 1] | '0 9 0\n'
        'no voxels'     | 'detailedvoxels' | [filepath: 'a']                    | VOXELS
    }

    def 'a damaged model is still refused'() {
        given:
        folder.resolve('a.obj').text = 'version https://git-lfs.github.com/spec/v1\n'

        when:
        run(parts: Xml.part('objloader', filepath: 'a.obj') + BOX)

        then:
        def fault = thrown(RuntimeException)
        fault.message.contains('Git LFS')
    }

    def 'in the mode #mode, a ray passes the unsampled voxel, and meets a density of #density at y = #y'() {
        given:
        folder.resolve('a.vox').text = VOXELS + "0 0 0 0.5 NaN\n0 1 0 NaN NaN\n0 3 0 $density 0.5\n"

        expect:
        run(parts: Xml.part('detailedvoxels', filepath: 'a.vox', intersectionMode: mode))*.y*.round(9) == [y]

        where:
        mode     | density || y
        'FIXED'  | 0.25    || 16d
        'Scaled' | 0.25    || 16.5d
        'scaled' | 4       || 15d
    }

    def 'a leaf angle table scales the density by G / 2 pi, with G between its rows'() {
        given: 'level rays lie halfway between the rows'
        folder.resolve('a.vox').text = VOXELS + "0 0 0 $Math.PI 0.5\n"
        folder.resolve('g.txt').text = '0.6,0,0.8,0.2\n0.6,0,-0.8,1\n-1,0,0,9\n'

        when:
        def cloud = run(parts: Xml.part('detailedvoxels', filepath: 'a.vox', ladlut: 'g.txt'),
                legs: '<FWFSettings beamSampleQuality="1"/><leg maxDuration_s="10"/>')

        then:
        Math.abs(cloud.size() / 10_000 - (1 - Math.exp(-0.6))) < 0.015
    }

    def "voxels with #params get the warning '#warning'"() {
        given:
        folder.resolve('a.vox').text = VOXELS + '0 0 0 1 0.5\n'
        folder.resolve('a.mtl').text = 'newmtl leaf\nKd 1 1 1\n'
        folder.resolve('b.mtl').text = 'newmtl leaf\nNs -nan\n'

        expect:
        run(parts: Xml.part([filepath: 'a.vox', intersectionMode: 'fixed'] + params, 'detailedvoxels',
                Xml.filter('scale', scale: scale)))*.y*.round(9) == [10d * scale]
        warnings.size() == 1 && warnings[0].contains(warning)

        where:
        params                                 | scale || warning
        [:]                                    | 2     || 'whole grid scaled'
        [matfile: 'gone.mtl']                  | 1     || 'usual material'
        [matfile: 'a.mtl', randomMaterials: 5] | 1     || 'one material'
        [matfile: 'b.mtl']                     | 1     || 'needs numbers'
    }

    private static Map leg(String settings) {
        [legs: "<leg maxDuration_s='0.001'>$settings</leg>"]
    }

    private static Map boxWith(String filters) {
        [parts: Xml.part('objloader', filters, filepath: 'box.obj')]
    }

    private static Map emitter(String axis) {
        [channels: "<beamOrigin><rot axis='$axis' angle_deg='90'/></beamOrigin>"]
    }

    private run(Map options) {
        SurveyFile.read(Xml.survey(options, folder), [], Xml.quiet(warnings), 1L).run()
    }
}
