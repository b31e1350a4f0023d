package org.scanwright.shell

import static org.scanwright.shell.course.Verdict.Outcome.ERROR
import static org.scanwright.shell.course.Verdict.Outcome.FAIL
import static org.scanwright.shell.course.Verdict.Outcome.PASS

import java.nio.file.Path
import org.scanwright.dsl.Workbench
import org.scanwright.dsl.groovy.Source
import org.scanwright.shell.course.Course
import org.scanwright.shell.course.ExerciseSheet
import org.scanwright.shell.course.Starter
import org.scanwright.shell.course.Verdict
import org.scanwright.shell.learn.Examiner
import org.scanwright.shell.script.Language
import org.scanwright.support.Bench
import org.scanwright.support.Manual
import org.scanwright.support.Needs
import spock.lang.Specification
import spock.lang.TempDir

/** A pass takes three seeds: the one named, and two that follow from it. */
class ExercisesSpec extends Specification {
    static final List<Integer> SEEDS = 1..System.getProperty('exerciseSeeds', '3').toInteger()

    @TempDir
    Path folder

    def 'exercise #number, seed #seed: the model passes, and the starter and a wrong answer fail'() {
        given:
        def (model, starter, wrong) = ['model', 'starter', 'wrong'].collect { mark(file(number, seed, it)) }

        expect:
        [model.outcome(), model.message()] == [PASS, '']
        [starter, wrong].every { it.outcome() == FAIL && it.message() =~ /\n  measured: .+\n  expected: .+$/ }
        wrong.hints().size() >= 3
        file(number, seed, 'starter') != file(number, seed + 1, 'starter').replace("seed: ${seed + 1})", "seed: $seed)")

        where:
        [seed, number] << [SEEDS, Bench.COURSE.exercises().keySet()].combinations()
    }

    def 'the #body of exercise #number in Python gives #outcome'() {
        given:
        Needs.time()

        expect:
        Examiner.markHere(Bench.COURSE, new Source('a.py', file(number, 1, body, true)), Language.PYTHON).outcome() ==
                outcome

        where:
        number | body      || outcome
        10     | 'model'   || PASS
        14     | 'starter' || FAIL
    }

    def '#trick does not pass'() {
        given:
        def model = file(1, 1, 'model')
        def distance = new Bench().run('scene.cast(exercise(1, seed: 1).station, [1, 0, 0]).range')

        when:
        def verdict = mark(model.replace(from, to.replace('DISTANCE', "$distance")))

        then:
        verdict.outcome() == outcome
        verdict.message().contains(message)

        where:
        trick                    | from              | to                                           || outcome | message
        'a typed-in answer' | 'cloud[0].range' | 'DISTANCE' || FAIL | 'passes with your own numbers'
        'an answer of NaN' | 'cloud[0].range' | 'Double.NaN' || FAIL | 'measured: NaN'
        'an answer in quotes' | 'cloud[0].range' | '"12"' || FAIL | 'expected: a number'
        'a made-up cloud' | 'cloud: cloud' | 'cloud: PointCloud.of([cloud[0]])' || FAIL | 'no scan of this script made'
        'a changed scene' | 'def cloud' | 'scene["wall"].moveBy([1, 0, 0]); def cloud' || FAIL | 'one that was changed'
        'a misspelt name' | 'distance: cloud' | 'distanse: cloud' || FAIL | 'a result named distance'
        'no submit' | 'submit(' | 'println(' || FAIL | 'submit was never called'
        'a misspelt given value' | 'n(given.station' | 'n(given.staton' || ERROR | "Did you mean 'station'?"
    }

    def "the tutorial's list of points counts as its cloud"() {
        expect:
        mark(file(1, 1, 'model').replace('def cloud', 'ArrayList<Point3d> cloud')).outcome() == PASS
    }

    def 'thinning the cloud does not hide a wasteful flight'() {
        given:
        Needs.time()

        expect:
        mark(file(14, 1, 'model').replace('1.5 *', '4 *').replace('flight.run()', 'flight.run().thin(0.2)')).message()
                .startsWith('The number of pulses fired')
    }

    def "the manual's exercise works from a teacher's own folder"() {
        given:
        folder.resolve('15-ceiling.groovy').text = Manual.blocks('docs/teaching.md', 'groovy')[0]
        def course = new Course(Bench.COURSE.folders() + [folder])

        expect:
        course.exercise(15).title() == 'The height of a ceiling'
        ['model', 'starter', 'wrong'].collect { mark(file(15, 1, it, false, course), course).outcome() } ==
                [PASS, FAIL, FAIL]
    }

    private static String file(int number, long seed, String body, boolean python = false,
            Course course = Bench.COURSE) {
        Starter.of(new ExerciseSheet(course.exercise(number), seed, new Workbench()), python, body)
    }

    private static Verdict mark(String text, Course course = Bench.COURSE) {
        Examiner.markHere(course, new Source('answer.groovy', text), Language.GROOVY)
    }
}
