package org.scanwright.support

import org.opentest4j.TestAbortedException
import spock.lang.Specification

class NeedsSpec extends Specification {
    def 'a missing peer with CI=#ci ends in #outcome.simpleName, with the reason'() {
        when:
        Needs.require(false, 'tmux', ci)

        then:
        def e = thrown(outcome)
        e.message == 'tmux is missing'

        where:
        ci     | outcome
        null   | TestAbortedException
        'true' | AssertionError
    }
}
