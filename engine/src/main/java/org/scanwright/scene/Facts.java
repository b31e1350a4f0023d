package org.scanwright.scene;

import java.util.Map;
import org.joml.Vector3dc;

/** What is known exactly about a generated model, such as a tree's leaf area. */
@FunctionalInterface
public interface Facts {
    /** Each figure by its name, once the model is scaled by these positive factors. It leaves out what is then unknown. */
    Map<String, Double> scaledBy(Vector3dc factors);

    static Facts none() {
        return factors -> Map.of();
    }
}
