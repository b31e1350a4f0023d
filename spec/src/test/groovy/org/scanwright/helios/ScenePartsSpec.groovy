package org.scanwright.helios

import java.nio.file.Path
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

class ScenePartsSpec extends Specification {
    static final String VOXELS =
            'VOXEL SPACE\n#min_corner: -1 10 -1\n#res: 2 #max_pad:1.0\ni j k PadBVTotal transmittance\n'

    @TempDir
    Path folder
    List<String> warnings = []

    def "a part is turned, scaled and moved whatever its filters' order, and keeps its id"() {
        given: 'a wall at z = -2 of a file whose y is up lies at y = 2, and half a turn takes it to y = -2'
        folder.resolve('wall.obj').text = 'v -9 -9 -2\nv 9 -9 -2\nv 0 9 -2\nf 1 2 3'
        def filters = Xml.filter('translate', offset: '0;+20;0') + Xml.filter('scale', scale: 3) +
                '<filter type="rotate"><param key="rotation"><rot axis="z" angle_deg="90"/></param></filter>' * 2

        when:
        def cloud = run(Xml.part('objloader', filters, filepath: 'wall.obj', up: 'y').replace('<part', '<part id="41"'))

        then:
        cloud[0].distance(0, 14, 0) < 1e-9
        cloud.column('object')[0] == 41
    }

    def 'parts and legs are set on the ground, which a roof is not'() {
        given:
        Xml.box(folder, 1, 'mtllib a.mtl\nusemtl roof\n')
        folder.resolve('a.mtl').text = 'newmtl roof\nnewmtl soil\nhelios_isGround true\n'
        folder.resolve('land.obj').text = 'mtllib a.mtl\n' + [roof: -5, soil: 3].collect { name, z ->
            "usemtl $name\nv -99 -99 $z\nv 99 -99 $z\nv 0 99 $z\nf -3 -2 -1\n"
        }.join()
        def drop = Xml.filter('translate', offset: '0;10;70', onGround: -1)
        def parts = Xml.part('objloader', drop, filepath: 'box.obj') + Xml.part('objloader', filepath: 'land.obj')

        when:
        def cloud = run(parts,
                '<scannerMount z="1.9"/><leg maxDuration_s="0.001"><platformSettings onGround="true"/></leg>')

        then:
        cloud[0].distance(0, 9, 4.9) < 1e-9
        warnings*.contains("<scannerMount> replaces the platform's mount") == [true]
    }

    def 'on a ground of cubes, a leg stands on top'() {
        given:
        folder.resolve('a.xyz').text = '-1 -1 100\n-1 -1 103\n'
        folder.resolve('a.mtl').text = 'newmtl soil\nhelios_isGround 1\n'
        def survey = Xml.survey(folder, parts: Xml.part('xyzloader', filepath: 'a.xyz', voxelSize: 2, matfile: 'a.mtl'),
                legs: '<leg maxDuration_s="1"><platformSettings onGround="true"/></leg>')

        expect:
        Math.abs(SurveyFile.read(survey, [], Xml.quiet(), null).trajectory[0].z - 104) < 1e-9
    }

    def 'each file that efilepath matches is a part'() {
        given:
        [a: 30, b: 20, skipped: 5].each { name, y ->
            folder.resolve("${name}.obj").text = "v -9 $y -9\nv 9 $y -9\nv 0 $y 9\nf 1 2 3"
        }

        expect:
        run(Xml.part('objloader', efilepath: /[a-c]\.obj/))
                .with { [first().y.round(9), column('object')[0]] } == [20d, 1d]
    }

    def 'a cloud becomes cubes that reflect by their normals, with #params'() {
        given: 'a cell of a plane whose normal is 60 degrees from y'
        def (sin, cos) = [Math.sqrt(0.75), 0.5]
        folder.resolve('a.xyz').text = '//X;Y;Z\n' + [[-0.2, 0.2], [-0.2, 0.2]].combinations().collect { u, z ->
            [cos * u, 10 - sin * u, z, sin, cos, 0].join(';')
        }.join('\n')
        folder.resolve('a.mtl').text = 'newmtl matte\nKd 1 1 1\n'
        def usual = [filepath: 'a.xyz', separator: ';', voxelSize: 2]

        when:
        def (even, matte) = [[:], [matfile: 'a.mtl', matname: 'matte']].collect {
            run(Xml.part(usual + params + it, 'xyzloader'))
        }

        then:
        even[0].distance(0, 10 - 0.2 * sin, 0) < 1e-9
        Math.abs(matte.column('intensity')[0] / even.column('intensity')[0] - cos) < 1e-3

        where:
        params << [[estimateNormals: 0], [snapNeighborNormal: true], [estimateNormals: 1, normalXIndex: 9]]
    }

    def "light is lost in transmissive voxels by Beer's law"() {
        given:
        folder.resolve('a.vox').text = VOXELS + '0 0 0 0.25 0.6\n0 1 0 NaN NaN\n0 2 0 0.5 0.4\n'

        when:
        def cloud = run(Xml.part('detailedvoxels', filepath: 'a.vox'),
                '<FWFSettings beamSampleQuality="1"/><leg maxDuration_s="20"/>')

        then:
        [[11, 0.25], [12, 0.5], [14, 0.5], [15, 1], [99, 1.5]].every { y, depth ->
            Math.abs(cloud.select('y', 10, y).size() / 20_000 - (1 - Math.exp(-depth))) < 0.01
        }
    }

    def 'in the mode #mode, the first solid voxel begins at y = #y'() {
        given:
        folder.resolve('a.vox').text = VOXELS + '0 0 0 0.9 1\n0 1 0 0.25 0.5\n'

        expect:
        run(Xml.part('detailedvoxels', filepath: 'a.vox', intersectionMode: mode))[0].distance(0, y, 0) < 1e-9

        where:
        mode     || y
        'fixed'  || 12
        'scaled' || 12.5
    }

    def 'the real voxels of #name give #hits in the mode #mode'() {
        when:
        def file = Needs.shared("data/helios/parts/${name}.vox")
        def cloud = run(Xml.part('detailedvoxels', filepath: file, intersectionMode: mode),
                '<leg maxDuration_s="0.001"><platformSettings x="10" y="-40" z="259.25"/></leg>')

        then: "the crown's first row is the cell 0 15 45, and every density in both files is 0"
        cloud*.y*.round(6) == hits*.toDouble()
        warnings.any { it.contains('no voxel') } == hits.empty

        where:
        name                     | mode           || hits
        'F_BR08_08_crown_250'    | 'fixed'        || [-18.125 + 15 * 0.25]
        'F_BR08_08_crown_250'    | 'transmittive' || []
        'semitransparent_voxels' | 'fixed'        || []
    }

    def 'a leg stands on the real terrain where GDAL has it'() {
        given:
        Needs.program('gdallocationinfo')
        def file = Needs.shared('data/helios/parts/dem_hd_sub2.tif')
        def height = Run.of(folder, ['gdallocationinfo', '-valonly', file, 10, 50]).out.toDouble()
        def survey = Xml.survey(folder, parts: Xml.part('geotiffloader', filepath: file), legs: """
            <leg maxDuration_s="1">
            <platformSettings x="${479_622.6257 + 10.5 * 25}" y="${5_474_625.3903 - 50.5 * 25}" onGround="1"/></leg>""")

        expect:
        Math.abs(SurveyFile.read(survey, [], Xml.quiet(), null).trajectory[0].z - height) < 1e-3
    }

    private run(String parts, String legs = Xml.ONE_PULSE) {
        SurveyFile.read(Xml.survey(folder, parts: parts, legs: legs), [], Xml.quiet(warnings), 1L).run()
    }
}
