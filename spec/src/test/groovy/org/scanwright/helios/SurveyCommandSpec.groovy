package org.scanwright.helios

import java.nio.file.Path
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

class SurveyCommandSpec extends Specification {
    @TempDir
    Path folder

    def 'scanwright survey #arguments exits with #status'() {
        given:
        Run.buildLauncher()
        Xml.box(folder, 50)
        Xml.survey([:], folder)

        when:
        def run = Run.of(folder, [Run.LAUNCHER, 'survey'] + arguments.tokenize())

        then:
        run.status == status
        (run.out + run.err).contains(text)
        (folder.resolve('out').toFile().list() ?: []).sort()*.minus('leg000_') == files

        where:
        arguments                        || status | text                  | files
        'survey.xml -o out --waveforms'  || 0      | '1 pulse in 0.001 s'  |
                ['fullwave.txt', 'points.xyz', 'points.xyz.provenance', 'trajectory.txt']
        'survey.xml --dry-run'           || 0      | 'about 1 point'       | []
        'survey.xml'                     || 2      | '--output DIR'        | []
        'survey.xml -o out --format ply' || 2      | "'xyz', 'las', 'laz'" | []
        'box.obj -o out'                 || 1      | 'not well-formed XML' | []
    }
}
