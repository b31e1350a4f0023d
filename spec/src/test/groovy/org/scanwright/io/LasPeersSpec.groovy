package org.scanwright.io

import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.cloud.Crs
import org.scanwright.cloud.PointCloud
import org.scanwright.cloud.SaveOption
import org.scanwright.cloud.SaveOptions
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** LAS and LAZ, against laspy and PDAL. Each start of a program serves many files. */
class LasPeersSpec extends Specification {
    static final Path PEER = Needs.ROOT.resolve('spec/src/test/resources/las/peer.py')
    static final SaveOptions QUIET = SaveOptions.NONE.withWarnings { }

    @TempDir
    Path folder

    def 'each version and point format that laspy and PDAL write reaches them again in each version'() {
        given:
        Needs.optionalProgram('laspy-python')
        Needs.optionalProgram('pdal')
        ['in', 'out'].each { Files.createDirectory(folder.resolve(it)) }
        run('laspy-python', PEER, 'write')
        def pairs = [[0, 1], [0, 1]].combinations() + [2..4, 0..3].combinations() + [[4], 6..8].combinations()
        pipeline(['in/laspy-1.4-8.las'] + [pairs, ['las', 'laz']].combinations { pair, extension ->
            [type: 'writers.las', filename: "in/pdal-1.${pair[0]}-${pair[1]}.$extension", minor_version: pair[0],
             dataformat_id: pair[1], extra_dims: 'stamp=uint64', forward: 'scale,offset']
        }.findAll { it.minor_version > 0 })

        when: 'LAS becomes LAZ, and LAZ becomes LAS'
        names('in').each { name ->
            def cloud = PointCloud.load(folder.resolve("in/$name")) { }
            def extension = name.endsWith('las') ? 'laz' : 'las'
            cloud.save(folder.resolve("out/$name+same.$extension"), QUIET)
            (name.startsWith('laspy') ? ['1.2', '1.3', '1.4'] : []).each {
                cloud.save(folder.resolve("out/$name+${it}.$extension"), QUIET.with(SaveOption.VERSION, it))
            }
        }
        pipeline(names('out').collect { [type: 'readers.las', filename: "out/$it", nosrs: true, threads: 1] } + [
            [type: 'writers.text', filename: 'pdal.csv', precision: 7, quote_header: false, keep_unspecified: false,
             order: 'X,Z,Intensity,ReturnNumber,NumberOfReturns,UserData,PointSourceId,GpsTime,Red,Blue,Infrared,' +
                 'ScanChannel,Withheld,EdgeOfFlightLine']])

        then: "laspy's 25 pairs in 4 versions and PDAL's 17, as LAS and LAZ; a long file, and 4 with varying chunks"
        run('laspy-python', PEER, 'compare') == "${25 * 4 * 2 + 17 * 2 + 5} files compared\n"
    }

    def 'PDAL finds the codes of #crs in LAS #version'() {
        given:
        Needs.optionalProgram('pdal')
        def file = folder.resolve('a.las')

        when:
        PointCloud.EMPTY.save(file, QUIET.with(SaveOption.CRS, Crs.parse(crs)).with(SaveOption.VERSION, version))
        def system = systemInPdal(file)

        then:
        (system.id ? [system] : system.components)*.id*.code == codes

        where:
        crs               | version || codes
        'EPSG:25832'      | '1.4'   || [25832]
        'EPSG:4979'       | '1.4'   || [4979]
        'EPSG:7856+5711'  | '1.4'   || [7856, 5711]
        'EPSG:2263+6360'  | '1.2'   || [8767]
    }

    def "PDAL finds a site's own #method grid in the keys of LAS 1.2"() {
        given:
        Needs.optionalProgram('pdal')
        def crs = Crs.parse(LasCrsSpec.projected('Site', method, parameters, 0.3048))

        when:
        PointCloud.EMPTY.save(folder.resolve('a.las'), QUIET.with(SaveOption.CRS, crs).with(SaveOption.VERSION, '1.2'))
        def system = systemInPdal(folder.resolve('a.las'), '--readers.las.srs_vlr_order=geotiff')

        then:
        system.conversion.method.name == name
        system.conversion.parameters*.value*.toDouble()*.round(6).sort() == parameters.values()*.toDouble().sort()
        system.coordinate_system.axis[0].unit.conversion_factor == 0.3048

        where:
        method                    | own                                                || name
        'Transverse_Mercator'     | [Scale_Factor: 1.0001]                             || 'Transverse Mercator'
        'Lambert_Conformal_Conic' | [Standard_Parallel_1: 45, Standard_Parallel_2: 49]
                                                                                      || 'Lambert Conic Conformal (2SP)'
        parameters = own + [Central_Meridian: 8.5, Latitude_Of_Origin: 47, False_Easting: 1000, False_Northing: 2000]
    }

    private systemInPdal(Path file, String... options) {
        new JsonSlurper().parseText(run('pdal', 'info', '--metadata', file, *options)).metadata.srs.json
    }

    private List<String> names(String subfolder) {
        folder.resolve(subfolder).toFile().list().sort()
    }

    private void pipeline(List stages) {
        folder.resolve('pipeline.json').text = JsonOutput.toJson(stages)
        run('pdal', 'pipeline', 'pipeline.json')
    }

    private String run(Object... command) {
        def run = Run.of(folder, command.toList())
        assert run.status == 0, run.err
        run.out
    }
}
