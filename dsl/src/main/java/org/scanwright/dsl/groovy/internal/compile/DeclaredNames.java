package org.scanwright.dsl.groovy.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.MethodPointerExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.CatchStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.syntax.Types;

/** The variable names in a piece of syntax tree, before they are resolved. */
public final class DeclaredNames extends CodeVisitorSupport {
    /** Once for each declaration, loop variable and closure parameter. */
    public final List<String> declared = new ArrayList<>();

    /** Those that would hide a function or constant of the same name. A number called max hides nothing. */
    final Set<String> hiding = new HashSet<>();

    public final Set<String> used = new HashSet<>();

    /** Whether it has a return statement outside its closures. */
    public boolean returns;

    public static DeclaredNames of(ModuleNode module) {
        return of(module.getStatementBlock());
    }

    public static DeclaredNames of(Statement code) {
        DeclaredNames names = new DeclaredNames();
        code.visit(names);
        return names;
    }

    /** The classes that a source declares at its top level. */
    public static Stream<ClassNode> ownClasses(ModuleNode module) {
        return module.getClasses().stream().filter(type -> !type.isScript() && type.getOuterClass() == null);
    }

    public static List<VariableExpression> variables(DeclarationExpression declaration) {
        return declaration.isMultipleAssignmentDeclaration()
                ? declaration.getTupleExpression().getExpressions().stream()
                        .map(VariableExpression.class::cast)
                        .toList()
                : List.of(declaration.getVariableExpression());
    }

    @Override
    public void visitDeclarationExpression(DeclarationExpression declaration) {
        for (VariableExpression variable : variables(declaration)) {
            declared.add(variable.getName());
            noteValue(variable, declaration.getRightExpression());
        }
        declaration.getRightExpression().visit(this);
    }

    @Override
    public void visitBinaryExpression(BinaryExpression binary) {
        if (binary.getOperation().getType() == Types.ASSIGN
                && binary.getLeftExpression() instanceof VariableExpression variable) {
            noteValue(variable, binary.getRightExpression());
        }
        super.visitBinaryExpression(binary);
    }

    private void noteValue(VariableExpression variable, Expression value) {
        if (value instanceof ClosureExpression
                || value instanceof MethodPointerExpression
                || Imports.isConstant(variable.getName())) {
            hiding.add(variable.getName());
        }
    }

    @Override
    public void visitVariableExpression(VariableExpression variable) {
        used.add(variable.getName());
    }

    /** A closure in a variable is called like a method. */
    @Override
    public void visitMethodCallExpression(MethodCallExpression call) {
        if (call.isImplicitThis() && call.getMethodAsString() != null) {
            used.add(call.getMethodAsString());
        }
        super.visitMethodCallExpression(call);
    }

    @Override
    public void visitClosureExpression(ClosureExpression closure) {
        Stream.ofNullable(closure.getParameters()).flatMap(Arrays::stream).forEach(this::declare);
        boolean outside = returns;
        super.visitClosureExpression(closure);
        returns = outside;
    }

    @Override
    public void visitReturnStatement(ReturnStatement statement) {
        returns |= statement.getLineNumber() > 0;
        super.visitReturnStatement(statement);
    }

    @Override
    public void visitForLoop(ForStatement loop) {
        Stream.of(loop.getIndexVariable(), loop.getValueVariable())
                .filter(Objects::nonNull)
                .forEach(this::declare);
        super.visitForLoop(loop);
    }

    @Override
    public void visitCatchStatement(CatchStatement handler) {
        declare(handler.getVariable());
        super.visitCatchStatement(handler);
    }

    private void declare(Parameter parameter) {
        declared.add(parameter.getName());
    }
}
