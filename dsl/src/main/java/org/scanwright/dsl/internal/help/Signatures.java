package org.scanwright.dsl.internal.help;

import java.lang.reflect.Executable;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Methods as a script's author should see them: {@code setRange(thetaRange, phiRange)}. */
public final class Signatures {
    private Signatures() {}

    /** The first {@code skipped} parameters are left out: an extension method's receiver is one. */
    public static String of(String name, Executable method, int skipped) {
        return Arrays.stream(method.getParameters())
                .skip(skipped)
                .map(parameter -> parameter.isNamePresent()
                        ? parameter.getName()
                        : parameter.getType().getSimpleName())
                .collect(Collectors.joining(", ", name + "(", ")"));
    }
}
