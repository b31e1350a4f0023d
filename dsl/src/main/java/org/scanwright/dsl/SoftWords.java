package org.scanwright.dsl;

import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.Table;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.dsl.internal.words.DataWords;
import org.scanwright.io.TableFiles;

/**
 * More words of a script. They give way to its own variables and methods of the same name, as Python's soft keywords
 * do, so a script does not inherit them: they are looked up last. All words after the first release's belong here.
 */
public interface SoftWords {
    Workbench getWorkbench();

    /** From 0 up to 1. It follows the seed, and changes no scan's noise. */
    default double random() {
        return getWorkbench().getSimulation().random();
    }

    default double random(Object low, Object high) {
        double from = Arguments.number("low", low);
        double to = Arguments.number("high", high);
        if (from > to) {
            throw new IllegalArgumentException(
                    "low must not exceed high, got " + Wording.number(from) + " and " + Wording.number(to));
        }
        return from + (to - from) * random();
    }

    default double normal() {
        return getWorkbench().getSimulation().normal();
    }

    default double normal(Object mean, Object deviation) {
        double spread =
                Checks.between("the deviation", Arguments.number("the deviation", deviation), 0, Double.MAX_VALUE);
        return Arguments.number("the mean", mean) + spread * normal();
    }

    default PointCloud cloud(Object... pointsAndColumns) {
        return DataWords.cloud(pointsAndColumns);
    }

    default Table loadTable(Object file) {
        Workbench workbench = getWorkbench();
        return TableFiles.read(
                workbench.findFile(Arguments.path("file", file)),
                workbench.getSimulation().getFeedback()::warn);
    }

    /** Named values, which a campaign gathers in results.csv. Elsewhere they are printed. */
    default void result(Object... values) {
        DataWords.result(getWorkbench(), values);
    }
}
