package org.scanwright.api

import org.scanwright.shell.CompletionCommand
import org.scanwright.shell.repl.Repl
import picocli.CommandLine

/** The commands with their options, and the commands of the REPL. */
class CommandApi {
    static List<String> entries() {
        def root = CompletionCommand.allCommands()
        def commands = root.subcommands.collectMany { name, command ->
            ["scanwright $name", *options("scanwright $name", command),
             *command.subcommands.keySet().collect { "scanwright $name $it" }]
        }
        [*options('scanwright', root), *commands, *Repl.COMMANDS.collect { "REPL $it" }]*.toString()
    }

    private static List<String> options(String words, CommandLine command) {
        command.commandSpec.options().collectMany { option ->
            def negated = option.negatable() ? [option.longestName().replace('--', '--no-')] : []
            [*option.names(), *negated].collect { "$words $it${option.arity().min() > 0 ? ' VALUE' : ''}" }
        }
    }
}
