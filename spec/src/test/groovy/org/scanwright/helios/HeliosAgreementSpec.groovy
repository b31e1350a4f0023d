package org.scanwright.helios

import java.nio.file.Path
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation
import org.scanwright.cloud.PointCloud
import org.scanwright.support.Needs
import org.scanwright.support.Run
import org.scanwright.survey.Catalogue
import spock.lang.Specification
import spock.lang.TempDir

/** Against the results and the catalogues of HELIOS++ 2.2.2. */
class HeliosAgreementSpec extends Specification {
    @TempDir
    Path folder

    def 'the #kind survey agrees leg by leg, and pulse by pulse'() {
        given:
        def data = Needs.shared('data/helios')
        def table = data.resolve('expected.tsv').readLines()*.tokenize('\t')
        def legs = table.tail().collect { [table[0], it].transpose().collectEntries() }
                .findAll { it.survey == "${kind}_toyblocks" && it.leg != 'all' }
        def sample = data.resolve("expected/${kind}_toyblocks-sample.xyz").readLines()
                .collect { it.split()*.toDouble() }.findAll { it[5] == 1 }
        Run.buildLauncher()

        when:
        def run = Run.of(folder, [Run.LAUNCHER, 'survey', data.resolve("data/surveys/toyblocks/${kind}_toyblocks.xml"),
                                  '--output', '.', '--format', 'las'])
        def clouds = legs.collect { PointCloud.load(folder.resolve("leg00${it.leg}_points.las")) }
        def first = clouds.sum().select('returnNumber', 1)
        def (pulses, times, intensities) = ['pulse', 'time', 'intensity'].collect { first.column(it) }
        def twins = sample.collect { Arrays.binarySearch(pulses, it[7] as double) }

        then:
        run.status == 0 && !run.err.contains('warning')
        legs.size() >= 3
        [legs, clouds].transpose().each { leg, cloud -> assertAgrees(leg, cloud) }
        twins.every { it >= 0 }
        [sample, twins].transpose().every { row, twin -> Math.abs(times[twin] - row[10]) < 1e-8 }
        [sample, twins].transpose().count { row, twin -> first[twin].distance(*row.take(3)) > 0.2 } < 15
        new PearsonsCorrelation().correlation(sample*.getAt(3) as double[], intensities[twins] as double[]) > least

        where: 'HELIOS++ loses sub-rays of equal range on level ground, most of all from the air'
        kind  || least
        'tls' || 0.99
        'als' || 0.95
        'mls' || 0.99
    }

    private static void assertAgrees(Map leg, PointCloud cloud) {
        assert Math.abs(cloud.select('returnNumber', 1).size() / leg.return_1.toDouble() - 1) < 0.005
        leg.points_by_object.tokenize(',').collect { it.tokenize(':')*.toInteger() }.each { id, count ->
            assert count < 1000 || Math.abs(cloud.select('object', id).size() / count - 1) < 0.02
        }
        assert Math.sqrt(['x', 'y', 'z'].sum { (cloud.stats(it).mean() - leg["mean_$it"].toDouble()) ** 2 }) < 0.1
    }

    def 'without its catalogue, #scanner on #platform gives the same points'() {
        given:
        def data = Needs.shared('data/helios')
        def file = ['als', 'tls'].find { data.resolve("data/scanners_${it}.xml").text.contains("\"$scanner\"") }
        Xml.box(folder, scanner =~ /^v/ ? 40 : 300)
        def survey = Xml.survey(folder, scanner: "data/scanners_${file}.xml#$scanner",
                platform: "data/platforms.xml#$platform", legs: """
                <leg maxDuration_s="0.02"><scannerSettings scanFreq_hz="${scanner =~ /^v/ ? 0 : 60}" scanAngle_deg="1"
                    headRotatePerSec_deg="9000"/></leg>
                <leg maxDuration_s="0.02"><platformSettings x="9" y="5"/><scannerSettings active="false"/></leg>""")

        when:
        def (builtIn, real) = [[], [data]].collect { SurveyFile.read(survey, it, Xml.quiet(), 1L).run() }

        then:
        builtIn.size() == real.size()
        builtIn.size() > 0
        [builtIn, real].transpose().every { a, b -> a.distance(b) < 1e-3 }
        [builtIn, real]*.column('intensity').transpose().every { a, b -> Math.abs(a / b - 1) < 1e-3 }

        where:
        scanner << Catalogue.scannerNames() + ['riegl_vz400']
        platform << ['tripod', 'tripod_down', 'quadcopter', 'vmq-1ha-car-0', 'sr22', 'copter_linearpath', 'tractor',
                     'vehicle_linearpath', 'vmx-450-car-left', 'vmx-450-car-right', 'simple_linearpath',
                     'tractor_leftside']
    }

    def 'every scanner of the catalogues is read without a warning'() {
        given:
        def data = Needs.shared('data/helios')
        def warnings = []
        Xml.box(folder, 300)
        def references = ['als', 'tls'].collectMany { kind ->
            data.resolve("data/scanners_${kind}.xml").text.findAll(/(?s)<scanner\s.*?>/).collect { tag ->
                def value = { name -> tag.find(/\b$name\s*=\s*"(.*?)"/) { all, text -> text } }
                ["data/scanners_${kind}.xml#${value('id')}", value('scanFreqMax_Hz') ?: 0]
            }
        }

        when:
        def channels = references.collect { reference, rate ->
            def survey = Xml.survey(folder, scanner: reference, legs:
                    "<leg maxDuration_s='0.1'><scannerSettings scanFreq_hz='$rate' scanAngle_deg='1'/></leg>")
            SurveyFile.read(survey, [data], Xml.quiet(warnings), null).scanner.channels().size()
        }

        then:
        channels.size() == 32
        channels.findAll { it > 6 } == [16, 64]
        warnings.findAll { !it.contains('conic mirror runs at its top rate') } == []
    }
}
