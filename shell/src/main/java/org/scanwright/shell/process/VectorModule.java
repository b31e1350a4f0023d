package org.scanwright.shell.process;

/**
 * Turns the vector path on without Java's warning about incubator modules.
 *
 * <p>The JVM prints that warning for modules named at its start, and has no switch against it. Filtering standard
 * error would put a second process between the terminal and its signals. So the module is loaded here instead,
 * through the JDK's own loader, which the launcher exports for this purpose.
 */
public final class VectorModule {
    private VectorModule() {}

    /** Returns false if the module stays off. The scalar twins then run, and --version says so. */
    public static boolean load() {
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, "jdk.incubator.vector");
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
