ruleset {
    ruleset('rulesets/basic.xml')
    ruleset('rulesets/braces.xml')
    ruleset('rulesets/exceptions.xml')
    ruleset('rulesets/unused.xml')
    ruleset('rulesets/imports.xml') {
        MisorderedStaticImports(comesBefore: true)
    }
    ruleset('rulesets/naming.xml') {
        // Spock features are named by sentences, and scripts by what one types to run them.
        exclude 'MethodName'
        exclude 'FactoryMethodName'
        exclude 'ClassNameSameAsFilename'
    }
    ruleset('rulesets/formatting.xml') {
        exclude 'ClassEndsWithBlankLine'
        exclude 'ClassStartsWithBlankLine'
        SpaceAroundMapEntryColon(characterAfterColonRegex: /\s/, characterBeforeColonRegex: /.*/)
    }
    UnnecessaryGString
    UnnecessarySemicolon
}
