package org.scanwright.dsl.groovy.internal.session;

import static org.codehaus.groovy.ast.tools.GeneralUtils.args;
import static org.codehaus.groovy.ast.tools.GeneralUtils.assignX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callThisX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.nullX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.tools.GeneralUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.dsl.groovy.internal.compile.DeclaredNames;
import org.scanwright.dsl.groovy.internal.compile.Imports;

/** Makes what an entry of a session declares last beyond that entry. */
public final class EntryRewriter {
    private final Map<String, String> imports = new LinkedHashMap<>();
    private final Set<String> starImports = new LinkedHashSet<>();
    private final Map<String, StaticImport> staticImports = new LinkedHashMap<>();
    private final Set<String> staticStarImports = new LinkedHashSet<>();
    private Runnable keepImports = () -> {};

    private record StaticImport(String owner, String member) {}

    public void rewrite(ModuleNode module) {
        noteImports(module);
        addEarlierImports(module);
        List<Statement> statements = module.getStatementBlock().getStatements();
        List<Statement> typed = List.copyOf(statements);
        statements.clear();
        for (int i = 0; i < typed.size(); i++) {
            statements.add(stmt(callX(callThisX("getBinding"), "reach", args(constX(i)))));
            statements.addAll(lasting(typed.get(i)));
        }
    }

    /** An import that did not compile must not spoil the entries after it. */
    public void entryCompiled() {
        keepImports.run();
    }

    private void noteImports(ModuleNode module) {
        List<Runnable> keepers = new ArrayList<>();
        for (ImportNode node : module.getImports()) {
            String name = node.getClassName();
            keepers.add(() -> imports.put(node.getAlias(), name));
        }
        module.getStarImports().forEach(node -> keepers.add(() -> starImports.add(node.getPackageName())));
        module.getStaticImports()
                .forEach((alias, node) -> keepers.add(
                        () -> staticImports.put(alias, new StaticImport(node.getClassName(), node.getFieldName()))));
        module.getStaticStarImports()
                .values()
                .forEach(node -> keepers.add(() -> staticStarImports.add(node.getClassName())));
        // A class of the user's own must go on hiding a default import of its name.
        DeclaredNames.ownClasses(module)
                .forEach(type -> keepers.add(() -> imports.put(type.getNameWithoutPackage(), type.getName())));
        keepImports = () -> keepers.forEach(Runnable::run);
    }

    private void addEarlierImports(ModuleNode module) {
        imports.forEach((alias, name) -> Imports.addUnlessTaken(module, alias, ClassHelper.make(name)));
        starImports.forEach(module::addStarImport);
        staticImports.forEach((alias, known) -> {
            if (!module.getStaticImports().containsKey(alias)) {
                module.addStaticImport(ClassHelper.make(known.owner()), known.member(), alias);
            }
        });
        staticStarImports.forEach(name -> module.addStaticStarImport(name, ClassHelper.make(name)));
    }

    private static List<Statement> lasting(Statement statement) {
        DeclarationExpression declaration = declarationIn(statement);
        if (declaration == null) {
            return List.of(statement);
        }
        Expression value = declaration.getRightExpression();
        List<Expression> steps = new ArrayList<>();
        if (declaration.isMultipleAssignmentDeclaration()) {
            // The value comes first: it may use the variables' old values, or fail.
            VariableExpression held =
                    new VariableExpression("$value" + statement.getLineNumber() + "_" + statement.getColumnNumber());
            steps.add(GeneralUtils.declX(held, value));
            List<Expression> targets = new ArrayList<>();
            for (VariableExpression variable : DeclaredNames.variables(declaration)) {
                steps.add(declare("declare", variable, nullX()));
                targets.add(new VariableExpression(variable.getName()));
            }
            steps.add(assignX(new TupleExpression(targets), new VariableExpression(held.getName())));
        } else {
            VariableExpression variable = declaration.getVariableExpression();
            steps.add(
                    value instanceof EmptyExpression
                            ? declare("declare", variable, nullX())
                            : declare(
                                    Modifier.isFinal(variable.getModifiers()) ? "declareFinal" : "declare",
                                    variable,
                                    value));
        }
        List<Statement> replacements = new ArrayList<>();
        for (Expression step : steps) {
            step.setSourcePosition(statement);
            Statement replacement = stmt(step);
            replacement.setSourcePosition(statement);
            replacements.add(replacement);
        }
        return replacements;
    }

    static @Nullable DeclarationExpression declarationIn(Statement statement) {
        return statement instanceof ExpressionStatement line
                        && line.getExpression() instanceof DeclarationExpression found
                ? found
                : null;
    }

    private static Expression declare(String method, VariableExpression variable, Expression value) {
        ClassNode type = variable.isDynamicTyped() ? ClassHelper.OBJECT_TYPE : variable.getOriginType();
        Expression typeLiteral = new ClassExpression(withoutParameters(type));
        typeLiteral.setSourcePosition(variable);
        return callX(callThisX("getBinding"), method, args(constX(variable.getName()), typeLiteral, value));
    }

    private static ClassNode withoutParameters(ClassNode type) {
        if (type.isArray()) {
            return withoutParameters(type.getComponentType()).makeArray();
        }
        if (!type.isUsingGenerics()) {
            return type;
        }
        ClassNode plain = ClassHelper.make(type.getName()).getPlainNodeReference();
        plain.setSourcePosition(type);
        return plain;
    }
}
