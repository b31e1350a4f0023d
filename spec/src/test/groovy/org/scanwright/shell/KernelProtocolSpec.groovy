package org.scanwright.shell

import groovy.json.JsonOutput
import groovy.json.JsonSlurper
import java.nio.file.Files
import java.nio.file.Path
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir

/** One conversation through Jupyter's own client, held against the messaging specification. */
class KernelProtocolSpec extends Specification {
    static final List<Map> BATCHES = [
        [info: ['kernel_info_request', [:]], controlInfo: ['kernel_info_request', [:], [control: true]],
         comms: ['comm_info_request', [:]], comm: ['comm_open', [comm_id: 'c', target_name: 't', data: [:]]],
         unknown: ['usage_request', [:]], notice: ['gossip', [:]],
         forged: ['execute_request', [code: 'x = 9'], [forged: true]]],
        [silent: cell('println 1; x = 5', silent: true), unstored: cell('x + 1', store_history: false),
         first: cell('x * 2', user_expressions: [good: 'x + 2', bad: 'nothing'])],
        [failing: cell('1 / 0'), queued: cell('x = 0'), between: ['kernel_info_request', [:]], last: cell('x = 1')],
        [again: cell('x * 2')],
        [tolerated: cell('assert x < 0', stop_on_error: false), quiet: cell('1 / 0', silent: true), next: cell('x')],
        [tail: history('tail', n: 2, output: true), range: history('range', session: 0, start: 2, stop: 4),
         earlier: history('range', session: -1, start: 1, stop: 9), search: history('search', pattern: 'x ?*'),
         unique: history('search', pattern: 'x ?*', unique: true), odd: history('sideways')],
        [whole: ['is_complete_request', [code: 'f(1)']], open: ['is_complete_request', [code: 'f(1,']],
         block: ['is_complete_request', [code: '%%python\nif x:']], magic: ['is_complete_request', [code: '%%r']]],
        [asking: cell('System.in.newReader().readLine()') + [[type: 'gr\u00fcn']]],
        [unasked: cell('System.in.read()', allow_stdin: false), flood: cell('20000.times { println it }')],
        [deep: cell('def f() { f() }; f()')],
        [endless: cell('while (true) { }'), behind: cell('x = 2'),
         interrupt: ['interrupt_request', [:], [control: true, after: 2]]],
        [shutdown: ['shutdown_request', [restart: true], [control: true]]],
    ]

    @Shared
    @TempDir
    Path folder

    @Shared
    Map<String, Map> said

    def setup() {
        Needs.program('jupyter-nbconvert')
        said = said ?: converse()
    }

    def 'the kernel starts, has one session of its own, and ends when it is told to'() {
        expect:
        said.kernel.subMap('first', 'sessions', 'beating', 'exit') ==
                [first: [execution_state: 'starting'], sessions: 2, beating: true, exit: 0]
        said.shutdown.reply == [status: 'ok', restart: true]
    }

    def 'each message lies between busy and idle, and each reply has a status'() {
        given:
        def answered = said.findAll { it.key !in ['kernel', 'forged'] }*.value

        expect:
        answered.size() == BATCHES*.size().sum() - 1
        answered.every { it.kinds.first() == 'busy' && it.kinds.last() == 'idle' }
        answered.count { it.reply?.status } == answered.size() - 2
        [said.info, said.controlInfo]*.reply*.language_info*.name == ['groovy'] * 2
        said.comms.reply == [status: 'ok', comms: [:]]
        said.comm.kinds == ['busy', 'comm_close', 'idle']
        [said.unknown.type, said.unknown.reply.status] == ['usage_reply', 'error']
    }

    def 'only stored cells are counted, and a silent one publishes nothing'() {
        expect:
        [said.silent, said.unstored, said.first]*.reply*.execution_count == [0, 0, 1]
        [said.silent, said.quiet]*.kinds == [['busy', 'idle']] * 2
        said.unstored.published[2].data == ['text/plain': '6']
        said.first.reply.user_expressions.with { [good.data, bad.status] } == [['text/plain': '7'], 'error']
    }

    def 'an error or an interrupt aborts the cells that wait, unless its request says otherwise'() {
        expect:
        said.failing.reply.with { [status, ename, execution_count] } == ['error', 'ArithmeticException', 2]
        said.failing.published[2] == said.failing.reply.subMap('ename', 'evalue', 'traceback')
        [said.queued, said.between, said.last, said.behind]*.reply*.status == ['aborted', 'ok', 'aborted', 'aborted']
        [said.queued.kinds, said.queued.reply] == [['busy', 'idle'], [status: 'aborted']]
        [said.again, said.next]*.published*.getAt(2)*.data*.'text/plain' == ['10', '5']
        [said.deep, said.endless]*.reply*.ename == ['StackOverflowError', 'KeyboardInterrupt']
    }

    def 'the history has the stored cells'() {
        expect:
        said.tail.reply.history == [[1, 4, ['assert x < 0', null]], [1, 5, ['x', '5']]]
        said.range.reply.history == [[1, 2, '1 / 0'], [1, 3, 'x * 2']]
        said.earlier.reply.history == []
        [said.search, said.unique]*.reply*.history*.collect { it[1] } == [[1, 3], [3]]
        said.odd.reply.status == 'error'
    }

    def 'a console learns whether code is complete, can type input, and loses no output'() {
        expect:
        [said.whole, said.open, said.block, said.magic]*.reply*.status ==
                ['complete', 'incomplete', 'incomplete', 'invalid']
        said.asking.published[2].data.'text/plain'.contains('gr\u00fcn')
        said.unasked.published[2].data.'text/plain' == '-1'
        said.flood.published*.text.findAll().join().readLines() == (0..<20_000)*.toString()
    }

    private static List cell(Map options = [:], String code) {
        ['execute_request', [code: code] + options]
    }

    private static List history(Map options = [:], String access) {
        ['history_request', [hist_access_type: access, raw: true] + options]
    }

    private Map converse() {
        Files.createDirectories(folder.resolve('kernels/scanwright')).resolve('kernel.json').text = JsonOutput.toJson(
                argv: Run.java(Main.name, 'kernel', 'run', '{connection_file}')*.toString(), display_name: 'S',
                language: 'groovy', interrupt_mode: 'message')
        def run = Run.of(folder, ['/usr/bin/python3', Needs.ROOT.resolve('spec/src/test/resources/kernel_protocol.py')],
                env: [JUPYTER_DATA_DIR: folder.toString()], input: JsonOutput.toJson(BATCHES))
        assert run.status == 0, run.err
        new JsonSlurper().parseText(run.out)
    }
}
