package org.scanwright.dsl.groovy.internal.compile;

import groovy.transform.CompileStatic;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.control.ClassNodeResolver;
import org.codehaus.groovy.control.CompilationUnit;
import org.joml.Vector3d;
import org.scanwright.cloud.PointCloud;
import org.scanwright.dsl.Scanner;
import org.scanwright.dsl.Workbench;
import org.scanwright.geometry.Bounds;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.ScannerArray;
import org.scanwright.scan.Hit;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;

/** The names that a script may use without an import, and the GroIMP imports that lead to them. */
public final class Imports {
    public static final List<Class<?>> CLASSES = List.of(
            Scanner.class,
            Point3d.class,
            Vector3d.class,
            PointCloud.class,
            Scene.class,
            SceneObject.class,
            Bounds.class,
            Hit.class,
            Pose.class,
            ScannerArray.class,
            Workbench.class,
            CompileStatic.class);
    public static final List<String> MATHS = List.of(
            "PI",
            "E",
            "sin",
            "cos",
            "tan",
            "asin",
            "acos",
            "atan",
            "atan2",
            "sqrt",
            "cbrt",
            "hypot",
            "pow",
            "exp",
            "log",
            "log10",
            "abs",
            "min",
            "max",
            "floor",
            "ceil",
            "round",
            "toRadians",
            "toDegrees");

    private static final String VECMATH = "javax.vecmath.";
    private static final Map<String, Class<?>> FROM_GROIMP = Map.of(
            "de.grogra.rgg.Scanner",
            Scanner.class,
            VECMATH + "Point3d",
            Point3d.class,
            VECMATH + "Vector3d",
            Vector3d.class,
            VECMATH + "Tuple3d",
            Vector3d.class);

    private Imports() {}

    /** The script's own imports and classes win, and so do the variables and methods in {@code taken}. */
    static void addDefaults(ModuleNode module, Set<String> taken) {
        for (Class<?> type : CLASSES) {
            addUnlessTaken(module, type.getSimpleName(), ClassHelper.make(type));
        }
        for (String name : MATHS) {
            if (!taken.contains(name) && !module.getStaticImports().containsKey(name)) {
                module.addStaticImport(ClassHelper.make(Math.class), name, name);
            }
        }
    }

    /** The class that stands in for one of GroIMP's. */
    public static Optional<Class<?>> fromGroImp(String name) {
        return Optional.ofNullable(FROM_GROIMP.get(name));
    }

    public static boolean isConstant(String name) {
        return name.equals("PI") || name.equals("E");
    }

    public static void addUnlessTaken(ModuleNode module, String alias, ClassNode type) {
        boolean taken =
                module.getImports().stream().anyMatch(known -> known.getAlias().equals(alias))
                        || module.getClasses().stream()
                                .anyMatch(own -> own.getNameWithoutPackage().equals(alias));
        if (!taken) {
            module.addImport(alias, type);
        }
    }

    static boolean namesVecmath(ModuleNode module) {
        return Stream.concat(
                        module.getImports().stream().map(ImportNode::getClassName),
                        module.getStarImports().stream().map(ImportNode::getPackageName))
                .anyMatch(name -> name.startsWith(VECMATH));
    }

    /** Resolves GroIMP's class names to Scanwright's classes. It tells when one of vecmath's is used. */
    static ClassNodeResolver resolver(Runnable onVecmath) {
        return new ClassNodeResolver() {
            @Override
            public LookupResult resolveName(String name, CompilationUnit unit) {
                Class<?> ours = FROM_GROIMP.get(name);
                if (ours == null) {
                    return super.resolveName(name, unit);
                }
                if (name.startsWith(VECMATH)) {
                    onVecmath.run();
                }
                return new LookupResult(null, ClassHelper.make(ours));
            }
        };
    }
}
