package org.scanwright.trace.simd;

import org.scanwright.trace.bvh.NodeKernel;
import org.scanwright.trace.spin.SpinKernels;
import org.scanwright.trace.sweep.SweepKernels;

/** The tracers' inner loops. They come as vector code and as scalar twins, which give the same results. */
public abstract class Kernels implements SweepKernels, SpinKernels, NodeKernel {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    Kernels() {}

    public static Kernels scalar() {
        return new ScalarKernels("scalar code was asked for");
    }

    /** The vector kernels where they can run, else the scalar ones. */
    public static Kernels best() {
        return Best.KERNELS;
    }

    public abstract boolean isVector();

    /** Which path this is, with its lanes or the reason for having none. */
    @Override
    public abstract String toString();

    /** Holds the choice, so that the vector classes load once, and only when they are asked for. */
    private static final class Best {
        static final Kernels KERNELS = load();

        private static Kernels load() {
            // Only the optimising compiler turns vector calls into instructions. Without it they are far slower than
            // their twins.
            if (System.getProperty("java.vm.info", "").matches(".*(emulated-client|interpreted mode).*")) {
                return new ScalarKernels("Java's optimising compiler is switched off");
            }
            try {
                Class.forName(VECTOR_MODULE + ".Vector");
                return Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
                        .asSubclass(Kernels.class)
                        .getDeclaredConstructor()
                        .newInstance();
            } catch (ClassNotFoundException e) {
                return new ScalarKernels("start Java with --add-modules " + VECTOR_MODULE + " for the vector path");
            } catch (ReflectiveOperationException | LinkageError e) {
                Throwable cause = e.getCause() == null ? e : e.getCause();
                return new ScalarKernels("the vector path cannot run here: " + cause.getMessage());
            }
        }
    }
}
