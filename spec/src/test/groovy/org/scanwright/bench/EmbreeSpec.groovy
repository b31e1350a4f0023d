package org.scanwright.bench

import java.nio.file.Path
import org.scanwright.geometry.Point3d
import org.scanwright.io.MeshFiles
import org.scanwright.scene.Scene
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

/** Embree as an independent tracer. Times are the benchmark's business. */
class EmbreeSpec extends Specification {
    @TempDir
    Path folder

    def 'Embree finds the same hits on the bunny, and others once it has moved'() {
        given:
        Needs.embree()
        def scene = new Scene()
        def bunny = scene.add('bunny', MeshFiles.read(Needs.shared('data/meshes/bench/bun_zipper.ply')))
        def centre = bunny.bounds.center
        def work = new ScanWorkload(scene, 128, 128, 1, 1, 1, { it.scanCircle(centre, 0.25, new Point3d(0, 1, 0), 1) })
        def embree = new Embree(Embree.compileDriver(folder), scene)

        when:
        def race = Race.run(work, embree, 0, 1)

        then:
        race.hits() > 10_000
        race.agrees()

        when:
        bunny.moveBy(new Point3d(0.001, 0, 0))

        then:
        !Race.run(work, embree, 0, 1).agrees()

        cleanup:
        embree?.close()
    }
}
