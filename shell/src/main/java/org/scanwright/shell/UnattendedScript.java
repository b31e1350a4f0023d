package org.scanwright.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.ScriptFault;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.dsl.groovy.internal.PythonRunner;
import org.scanwright.dsl.internal.Screen;

/** Runs a script that nobody watches, beside others in this process. */
public final class UnattendedScript {
    private UnattendedScript() {}

    /** Returns what went wrong, or nothing. A stop by an interrupt is thrown. */
    public static Optional<String> run(Workbench workbench, Source source, Map<String, @Nullable Object> variables) {
        workbench.setScreen(Screen.NONE);
        Evaluator evaluator = new Evaluator(workbench, false, false);
        evaluator.messages().writeForLog();
        variables.forEach(evaluator.groovy()::setVariable);
        try {
            evaluator.runScript(source, List.of(), Language.of(Path.of(source.name()), Language.GROOVY));
            return Optional.empty();
        } catch (RuntimeException fault) {
            PythonRunner.Exit exit = ExceptionUtils.throwableOfType(fault, PythonRunner.Exit.class);
            if (exit != null) {
                return Optional.of(source.name() + ": ended with the " + exit.getMessage())
                        .filter(unused -> exit.status != 0);
            }
            if (ScriptFault.isStop(fault)) {
                throw fault;
            }
            return Optional.of(String.valueOf(fault.getMessage()));
        } finally {
            evaluator.close();
        }
    }
}
