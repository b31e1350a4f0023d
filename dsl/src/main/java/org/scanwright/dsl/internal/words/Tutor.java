package org.scanwright.dsl.internal.words;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scanwright.dsl.Workbench;

/** What the words of the course ask of whoever runs it. */
public interface Tutor {
    /** Sets an exercise up in the workbench, and returns the numbers that the student is given. */
    Object begin(Workbench workbench, int exercise, long seed);

    /** Takes the student's results, by name. */
    void submit(Map<String, @Nullable Object> results);
}
