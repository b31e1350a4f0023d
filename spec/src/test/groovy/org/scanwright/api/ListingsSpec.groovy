package org.scanwright.api

import org.scanwright.Internal
import org.scanwright.support.Needs
import spock.lang.Specification

/** The listings in the folder api are what users may rely on. With -DlistNewNames, new entries are added to them. */
class ListingsSpec extends Specification {
    def 'nothing that #listing lists has disappeared'() {
        expect:
        listed(listing).size() > 50
        missing(listed(listing), offered) == []

        where:
        listing          | offered
        'java.txt'       | JavaApi.entries(true)
        'vocabulary.txt' | ScriptApi.entries()
        'commands.txt'   | CommandApi.entries()
    }

    def '#listing has every name that is offered; list new ones with -DlistNewNames, or mark them @Internal'() {
        given:
        if (System.getProperty('listNewNames')) {
            Needs.ROOT.resolve("api/$listing").text = new TreeSet(listed(listing) + offered).join('\n') + '\n'
        }

        expect:
        missing(offered, listed(listing)) == []

        where:
        listing          | offered
        'java.txt'       | JavaApi.entries()
        'vocabulary.txt' | ScriptApi.entries()
        'commands.txt'   | CommandApi.entries()
    }

    def 'no offered member takes or gives an internal type'() {
        expect:
        JavaApi.leaks() == []
    }

    def 'internal classes are not public, or are in packages that are marked'() {
        expect:
        JavaApi.product().findAll { !it.declaringClass && it.isAnnotationPresent(Internal) } == []
        JavaApi.product()*.package.unique().findAll {
            it.name.endsWith('.internal') && !it.isAnnotationPresent(Internal)
        } == []
    }

    private static List<String> listed(String listing) {
        Needs.ROOT.resolve("api/$listing").readLines()
    }

    private static List<String> missing(List<String> wanted, List<String> present) {
        def known = present.toSet()
        wanted.findAll { !(it in known) }.sort()
    }
}
