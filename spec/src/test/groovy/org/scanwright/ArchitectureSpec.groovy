package org.scanwright

import static com.tngtech.archunit.base.DescribedPredicate.describe
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices

import com.tngtech.archunit.core.importer.ClassFileImporter
import spock.lang.Shared
import spock.lang.Specification

class ArchitectureSpec extends Specification {
    static final List<String> ENGINE =
            'base geometry scene trace cloud procedural physics scan instrument survey analysis io helios'.tokenize()
    static final List<String> ORDER = ENGINE + ['view', 'dsl', 'python', 'shell', 'bench']

    @Shared
    def product = new ClassFileImporter().withImportOption { !it.contains('test-classes') }
            .importPackages('org.scanwright')

    def 'every class is in a package of the order'() {
        expect:
        product*.packageName.collect { it.tokenize('.')[2] ?: 'base' }.toSet() == ORDER.toSet()
    }

    def '#name uses only the packages before it'() {
        expect:
        !noClasses().that().resideInAPackage("org.scanwright.${name}..")
                .should().dependOnClassesThat().resideInAnyPackage(packages(ORDER.drop(ORDER.indexOf(name) + 1)))
                .evaluate(product).failureReport.details

        where:
        name << ORDER - ['bench']
    }

    def 'the packages in #root have no cycle'() {
        expect:
        !slices().matching('org.scanwright.(**)').that(describe("in $root") { it.getNamePart(1).startsWith(root) })
                .should().beFreeOfCycles().evaluate(product).failureReport.details

        where:
        root << ['trace', 'scan.internal', 'io.internal', 'dsl.internal', 'dsl.groovy.internal', 'view', 'shell']
    }

    def 'no package has more than 32 files'() {
        expect:
        product.findAll { it.topLevelClass }.countBy { it.packageName }.findAll { it.value > 32 } == [:]
    }

    def 'only one loop asks a detector for echoes'() {
        expect:
        product.collectMany { it.methodCallsFromSelf }
                .findAll { it.targetOwner.simpleName == 'Detector' && it.name == 'view' }
                *.originOwner*.simpleName == ['ScanRun']
    }

    def 'only the Groovy skin and the shell know Groovy'() {
        expect:
        !noClasses().that().resideOutsideOfPackages('org.scanwright.dsl.groovy..', 'org.scanwright.shell..')
                .should().dependOnClassesThat().resideInAnyPackage('groovy..', 'org.codehaus.groovy..')
                .evaluate(product).failureReport.details

        and: 'Python calls through that skin'
        !noClasses().that().resideOutsideOfPackages(packages(['dsl.groovy', 'python', 'shell']))
                .should().dependOnClassesThat().resideInAnyPackage('..groovy..')
                .evaluate(product).failureReport.details
    }

    def 'the engine has no static variables'() {
        expect:
        !fields().that().areStatic().and().areDeclaredInClassesThat().resideInAnyPackage(packages(ENGINE))
                .should().beFinal().evaluate(product).failureReport.details
    }

    private static String[] packages(List<String> names) {
        names.collect { "org.scanwright.${it}.." }
    }
}
