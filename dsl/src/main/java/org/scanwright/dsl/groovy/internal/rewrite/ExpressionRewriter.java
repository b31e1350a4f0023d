package org.scanwright.dsl.groovy.internal.rewrite;

import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;
import org.scanwright.dsl.groovy.internal.runtime.Operands;

/** Offers every expression of a class to {@link #rewrite}, innermost first, those in closures too. */
abstract class ExpressionRewriter extends ClassCodeExpressionTransformer {
    private static final ClassNode OPERANDS = ClassHelper.make(Operands.class);

    private final SourceUnit source;
    private int closureDepth;

    ExpressionRewriter(SourceUnit source) {
        this.source = source;
    }

    /** Changes the expression in place. */
    abstract void rewrite(Expression expression);

    @Override
    protected SourceUnit getSourceUnit() {
        return source;
    }

    @Override
    public @Nullable Expression transform(@Nullable Expression expression) {
        if (expression instanceof ClosureExpression closure) {
            closureDepth++;
            closure.getCode().visit(this);
            closureDepth--;
            return closure;
        }
        Expression result = super.transform(expression);
        if (result != null) {
            rewrite(result);
        }
        return result;
    }

    boolean isInClosure() {
        return closureDepth > 0;
    }

    /** Puts a call of a method of {@link org.scanwright.dsl.groovy.internal.runtime.Operands} round an operand. */
    static Expression through(String method, Expression operand) {
        Expression call = new StaticMethodCallExpression(OPERANDS, method, new ArgumentListExpression(operand));
        call.setSourcePosition(operand);
        return call;
    }
}
