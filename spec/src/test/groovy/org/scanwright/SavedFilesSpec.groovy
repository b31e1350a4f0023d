package org.scanwright

import groovy.json.JsonSlurper
import java.nio.file.Path
import org.scanwright.cloud.PointCloud
import org.scanwright.shell.course.CourseProgress
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** Scanwright's own layouts must always open. These files are never written again: a new layout gets a new folder. */
class SavedFilesSpec extends Specification {
    static final Path SAVED = Needs.ROOT.resolve('spec/src/test/resources/saved/1')

    @TempDir
    Path folder

    def '#name opens with its own columns and the record of its scan'() {
        when:
        def cloud = PointCloud.load(SAVED.resolve(name)) { throw new AssertionError(it) }
        def (middle, side, corner) = [1, Math.cos(0.1), Math.cos(0.1) ** 2]
        def cosines = [corner, side, corner, side, middle, side, corner, side, corner]

        then:
        cloud.size() == 9
        [cloud.column('range') as List, cosines].transpose().every { pair -> Math.abs(pair[0] * pair[1] - 4.9) < 1e-5 }
        [cloud.column('incidence') as List, cosines].transpose().every { pair ->
            Math.abs(Math.cos(pair[0]) - pair[1]) < 1e-5
        }
        cloud.column('ray') as List == (0..8)*.toDouble()
        ['label', 'reflectance', 'nx'].collect { (cloud.column(it) as List).unique() } == [[70d], [0.25d], [-1d]]
        cloud.provenance.lines('').readLines().contains('seed: 5')

        where:
        name << ['wall.las', 'wall.laz', 'wall.ply', 'wall.pcd', 'wall.csv']
    }

    def "a student's progress keeps its seed and its counts"() {
        when:
        def progress = new CourseProgress(SAVED)

        then:
        progress.seed(null) == 12
        [1, 2].collect { progress.hasPassed(it) } == [true, false]
        progress.failures(2) == 3
    }

    def 'a campaign goes on from its folder, and makes only the run that is missing'() {
        given:
        Run.buildLauncher()
        Run.of(folder, ['cp', '-R', "$SAVED/.", '.'])
        def kept = folder.resolve('campaign/run-00001/twice.txt').toFile().tap { lastModified = 1_000_000 }
        folder.resolve('campaign/run-00002').deleteDir()

        when:
        def run = Run.of(folder, [Run.LAUNCHER, 'campaign', 'run.groovy', '--params', 'sizes.csv',
                                  '--output', 'campaign'])
        def (before, after) = [SAVED, folder].collect { new JsonSlurper().parse(it.resolve('campaign/manifest.json')) }

        then:
        run.status == 0
        kept.lastModified() == 1_000_000
        folder.resolve('campaign/run-00002/twice.txt').text.toDouble() == 7
        after.runs*.seed == before.runs*.seed
        after.runs*.status == ['ok', 'ok']
    }
}
