package org.scanwright.dsl.groovy.internal.rewrite;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.scanwright.dsl.groovy.internal.runtime.Operands;

/** Lets a script share its process with others: plain files go to its own working directory, and System.exit ends it alone. */
public final class ProcessRewriter extends ExpressionRewriter {
    /** Their constructors take a file's name first. */
    private static final Set<String> OPENERS = Stream.of(
                    "File FileReader FileWriter FileInputStream FileOutputStream PrintWriter PrintStream RandomAccessFile"
                            .split(" "))
            .map(name -> "java.io." + name)
            .collect(Collectors.toSet());

    private static final Set<String> PATH_MAKERS = Set.of("java.nio.file.Path.of", "java.nio.file.Paths.get");

    public ProcessRewriter(SourceUnit source) {
        super(source);
    }

    @Override
    void rewrite(Expression expression) {
        if (expression instanceof ConstructorCallExpression call
                && OPENERS.contains(call.getType().getName())) {
            resolveFirst(call.getArguments());
        } else if (expression instanceof MethodCallExpression call
                && call.getObjectExpression() instanceof ClassExpression type) {
            String method = type.getType().getName() + "." + call.getMethodAsString();
            if (PATH_MAKERS.contains(method)) {
                resolveFirst(call.getArguments());
            } else if (method.equals("java.lang.System.exit")) {
                call.setObjectExpression(new ClassExpression(ClassHelper.make(Operands.class)));
            }
        }
    }

    private static void resolveFirst(Expression arguments) {
        if (arguments instanceof TupleExpression list
                && !list.getExpressions().isEmpty()
                && !(list.getExpression(0) instanceof SpreadExpression)) {
            list.getExpressions().set(0, through("inWorkingFolder", list.getExpression(0)));
        }
    }
}
