package org.scanwright.shell;

import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.scanwright.shell.process.FileCommand;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

/** Prints the script with which a shell completes Scanwright's commands and options. */
@Command(
        name = "scanwright completion",
        customSynopsis = "scanwright completion bash|zsh",
        description = {
            "Prints a script that completes commands, options and files. Put this in ~/.bashrc, or with zsh in ~/.zshrc:",
            "  source <(scanwright completion bash)"
        })
final class CompletionCommand extends FileCommand {
    private static final List<String> SHELLS = List.of("bash", "zsh");

    /** Picocli's script offers no files as the first word, nor after a command that has options. */
    private static final String WITH_FILES = """
            function _scanwright_or_file() {
              local word=${COMP_WORDS[COMP_CWORD]} file
              _complete_scanwright
              compopt -o default 2>/dev/null
              if [[ $COMP_CWORD == 1 && $word != -* ]]; then
                while IFS= read -r file; do COMPREPLY+=("$file"); done < <(compgen -f -- "$word")
              fi
            }
            complete -F _scanwright_or_file -o default -o filenames scanwright ./scanwright bin/scanwright
            """;

    private static final String FOR_ZSH = """
            function _scanwright_in_zsh() {
              _bash_complete -F _complete_scanwright
              [[ $PREFIX == -* ]] || _files
            }
            compdef _scanwright_in_zsh scanwright
            """;

    @Parameters(hidden = true, arity = "0..1")
    private String shell = "";

    @Override
    public List<String> actions() {
        return SHELLS;
    }

    @Override
    public int run() {
        String name = shell.toLowerCase(Locale.ROOT);
        if (!SHELLS.contains(name)) {
            throw usage("write: scanwright completion bash, or scanwright completion zsh");
        }
        System.out.print(AutoComplete.bash("scanwright", allCommands()) + (name.equals("zsh") ? FOR_ZSH : WITH_FILES));
        return 0;
    }

    /** As one tree, which a run does not build: reading every command's options would slow each start. */
    static CommandLine allCommands() {
        CommandLine root = new CommandLine(new Main(null));
        new TreeMap<>(Commands.byName(false, null, null, false, null)).forEach((name, maker) -> {
            FileCommand command = maker.get();
            CommandLine branch = new CommandLine(command);
            for (String action : command.actions()) {
                CommandSpec leaf = CommandSpec.create();
                branch.getCommandSpec()
                        .options()
                        .forEach(option -> leaf.addOption(option.toBuilder().build()));
                branch.addSubcommand(action, leaf);
            }
            branch.getCommandSpec().name(name);
            root.addSubcommand(name, branch);
        });
        return root;
    }
}
