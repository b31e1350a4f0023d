package org.scanwright.dsl.groovy.internal.rewrite;

import java.util.Set;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;

/**
 * Lets a campaign see the files that a script reads by itself. It goes by the names of the calls that read, since a
 * path that is only made may as well be one to write to. Operands that are no files pass unchanged.
 */
public final class InputRewriter extends ExpressionRewriter {
    private static final String NOTE = "read";

    /** Methods of a file or a path. */
    private static final Set<String> READ_RECEIVER = Set.of(("getText getBytes readBytes readLines eachLine eachByte"
                    + " splitEachLine filterLine withReader newReader withInputStream newInputStream withDataInputStream"
                    + " newDataInputStream withObjectInputStream newObjectInputStream list listFiles eachFile"
                    + " eachFileMatch eachFileRecurse traverse")
            .split(" "));

    /** Methods and constructors that take it first. */
    private static final Set<String> READ_ARGUMENT = Set.of(("read readString readAllLines readAllBytes lines copy list"
                    + " walk newBufferedReader newInputStream newDirectoryStream parse evaluate Scanner ZipFile")
            .split(" "));

    /** These take a name as well. */
    private static final Set<String> READ_NAMED = Set.of("java.io.FileReader", "java.io.FileInputStream");

    public InputRewriter(SourceUnit source) {
        super(source);
    }

    @Override
    void rewrite(Expression expression) {
        if (expression instanceof PropertyExpression property && isContent(property)) {
            property.setObjectExpression(through(NOTE, property.getObjectExpression()));
        } else if (expression instanceof BinaryExpression assignment
                && assignment.getOperation().getType() == Types.ASSIGN
                && assignment.getLeftExpression() instanceof PropertyExpression property
                && isContent(property)
                && property.getObjectExpression() instanceof StaticMethodCallExpression noted
                && noted.getArguments() instanceof TupleExpression operand) {
            // The left side came first, and has now turned out to be written.
            property.setObjectExpression(operand.getExpression(0));
        } else if (expression instanceof MethodCallExpression call && call.getMethodAsString() != null) {
            if (READ_RECEIVER.contains(call.getMethodAsString()) && isValue(call.getObjectExpression())) {
                call.setObjectExpression(through(NOTE, call.getObjectExpression()));
            } else if (READ_ARGUMENT.contains(call.getMethodAsString())) {
                noteFirst(NOTE, call.getArguments());
            }
        } else if (expression instanceof StaticMethodCallExpression call && READ_ARGUMENT.contains(call.getMethod())) {
            noteFirst(NOTE, call.getArguments());
        } else if (expression instanceof ConstructorCallExpression call) {
            if (READ_NAMED.contains(call.getType().getName())) {
                noteFirst("readNamed", call.getArguments());
            } else if (READ_ARGUMENT.contains(call.getType().getNameWithoutPackage())) {
                noteFirst(NOTE, call.getArguments());
            }
        }
    }

    private static boolean isContent(PropertyExpression property) {
        return String.valueOf(property.getPropertyAsString()).matches("text|bytes")
                && isValue(property.getObjectExpression());
    }

    private static boolean isValue(Expression receiver) {
        return !(receiver instanceof ClassExpression)
                && !(receiver instanceof VariableExpression variable
                        && (variable.isThisExpression() || variable.isSuperExpression()));
    }

    private static void noteFirst(String method, Expression arguments) {
        if (arguments instanceof TupleExpression list
                && !list.getExpressions().isEmpty()
                && !(list.getExpression(0) instanceof SpreadExpression
                        || list.getExpression(0) instanceof ClosureExpression
                        || list.getExpression(0) instanceof MapExpression)) {
            list.getExpressions().set(0, through(method, list.getExpression(0)));
        }
    }
}
