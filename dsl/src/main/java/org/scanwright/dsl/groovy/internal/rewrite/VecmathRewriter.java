package org.scanwright.dsl.groovy.internal.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.codehaus.groovy.ast.expr.ArgumentListExpression;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.MethodPointerExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.control.SourceUnit;

/** Gives vecmath's meaning to the calls that JOML would read another way, or refuses those that it cannot follow. */
public final class VecmathRewriter extends ExpressionRewriter {
    /** With this many arguments, JOML writes to the last and vecmath to the receiver. */
    public static final Map<String, Integer> DISPUTED =
            Map.of("add", 2, "sub", 2, "cross", 2, "normalize", 1, "negate", 1, "absolute", 1);

    private final Set<String> ownMethods;

    public VecmathRewriter(SourceUnit source, Set<String> ownMethods) {
        super(source);
        this.ownMethods = ownMethods;
    }

    @Override
    void rewrite(Expression expression) {
        if (expression instanceof MethodCallExpression call
                && call.getArguments() instanceof TupleExpression arguments) {
            rewriteCall(call, arguments.getExpressions());
        } else if (expression instanceof MethodPointerExpression pointer) {
            String name = pointer.getMethodName().getText();
            if (DISPUTED.containsKey(name) && !name.equals("add") && !ownMethods.contains(name)) {
                refuse(name, pointer);
            }
        } else if (expression instanceof BinaryExpression binary
                && Set.of("==", "!=").contains(binary.getOperation().getText())
                && !(binary.getRightExpression() instanceof ConstantExpression)) {
            // The copies are of one class, so a point can equal a vector.
            binary.setLeftExpression(through("detached", binary.getLeftExpression()));
            binary.setRightExpression(through("detached", binary.getRightExpression()));
        }
    }

    private void rewriteCall(MethodCallExpression call, List<Expression> arguments) {
        String name = String.valueOf(call.getMethodAsString());
        boolean spread = arguments.stream().anyMatch(SpreadExpression.class::isInstance);
        Expression receiver = call.getObjectExpression();
        if (!DISPUTED.containsKey(name)
                || (!spread && DISPUTED.get(name) != arguments.size())
                || arguments.stream().anyMatch(ConstantExpression.class::isInstance)
                || receiver instanceof ClassExpression) {
            return;
        }
        if (call.isImplicitThis()) {
            if (isInClosure() && !ownMethods.contains(name)) {
                refuse(name, call);
            }
        } else if (spread) {
            refuse(name, call);
        } else if (!receiver.getText().equals("super")) {
            List<Expression> withName = new ArrayList<>(arguments);
            withName.add(0, new ConstantExpression(name));
            call.setMethod(new ConstantExpression("byVecmathRules"));
            call.setArguments(new ArgumentListExpression(withName));
        }
    }

    private void refuse(String name, Expression where) {
        addError(
                "in this form '" + name + "' would not get javax.vecmath's meaning. Call it plainly on the vector that "
                        + "takes the result: result." + name
                        + (Objects.equals(DISPUTED.get(name), 2) ? "(a, b)" : "(a)"),
                where);
    }
}
