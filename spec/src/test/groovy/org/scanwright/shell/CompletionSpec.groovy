package org.scanwright.shell

import static org.scanwright.support.Browser.eventually

import java.nio.file.Path
import org.scanwright.support.Needs
import org.scanwright.support.Run
import spock.lang.Specification
import spock.lang.TempDir

/** Tab in a real shell. */
class CompletionSpec extends Specification {
    static final Map<String, String> COMPLETIONS = [
        'scanwright camp': 'scanwright campaign',
        'scanwright --thr': 'scanwright --threads',
        'scanwright for': 'scanwright forest.groovy',
        'scanwright learn gr': 'scanwright learn grade',
        'scanwright learn check for': 'scanwright learn check forest.groovy',
        'scanwright learn grade --ti': 'scanwright learn grade --time-limit',
        'scanwright convert --las-v': 'scanwright convert --las-version',
        'scanwright info my': 'scanwright info my\\ tree.obj',
    ]

    @TempDir
    Path folder

    def '#shell completes commands, options and files'() {
        given:
        ['tmux', shell].each(Needs.&program)
        Run.buildLauncher()
        ['forest.groovy', 'my tree.obj'].each { folder.resolve(it).text = '' }
        folder.resolve('script').text = Run.of(folder, [Run.LAUNCHER, 'completion', shell]).out
        def tmux = { String... words -> Run.of(folder, ['tmux', '-S', 'socket', *words]).out }
        tmux('new-session', '-d', '-x', '120', '-e', "HOME=$folder", "$shell $withoutSettings")
        tmux('send-keys', 'source ./script; echo loaded $?', 'Enter')

        expect:
        eventually { tmux('capture-pane', '-p').contains('loaded 0') }
        COMPLETIONS.each { typed, whole ->
            tmux('send-keys', 'C-u', 'C-l', typed, 'Tab')
            eventually { tmux('capture-pane', '-p').contains(whole) }
        }

        cleanup:
        tmux?.call('kill-server')

        where:
        shell  | withoutSettings
        'bash' | '--norc'
        'zsh'  | '--no-rcs'
    }
}
