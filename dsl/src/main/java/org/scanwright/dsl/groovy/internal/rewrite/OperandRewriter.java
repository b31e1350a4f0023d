package org.scanwright.dsl.groovy.internal.rewrite;

import java.util.ArrayList;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.GStringExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.TernaryExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;

/** Mends the few places where Groovy's own rules would surprise someone who works with clouds and vectors. */
public final class OperandRewriter extends ExpressionRewriter {
    private static final ClassNode ARRAY_LIST = ClassHelper.make(ArrayList.class);

    public OperandRewriter(SourceUnit source) {
        super(source);
    }

    @Override
    void rewrite(Expression expression) {
        if (expression instanceof GStringExpression text) {
            text.getValues()
                    .replaceAll(value -> value instanceof ClosureExpression ? value : through("printable", value));
        } else if (expression instanceof BinaryExpression binary) {
            int operator = binary.getOperation().getType();
            Expression left = binary.getLeftExpression();
            Expression right = binary.getRightExpression();
            if (operator == Types.DIVIDE && mayBeOurs(left)) {
                binary.setLeftExpression(through("detached", left));
            } else if (operator == Types.ASSIGN && isArrayList(left) && mayBeOurs(right)) {
                binary.setRightExpression(through("forArrayList", right));
            }
        }
    }

    /** Whether it could give a cloud, or a vector that is held elsewhere. */
    private static boolean mayBeOurs(Expression value) {
        return value instanceof VariableExpression
                || value instanceof PropertyExpression
                || value instanceof MethodCallExpression
                || value instanceof BinaryExpression
                || value instanceof TernaryExpression;
    }

    private static boolean isArrayList(Expression target) {
        return target instanceof VariableExpression variable
                && variable.getOriginType().equals(ARRAY_LIST);
    }
}
