package org.scanwright.scan.internal;

import java.util.Optional;
import java.util.function.IntFunction;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.internal.AlteredBlock;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.scene.internal.Finish;
import org.scanwright.scene.internal.Placed;
import org.scanwright.scene.internal.Snapshot;

/** Points as a scan made them, which still know the truth behind them. */
public interface ScannedBlock extends PointBlock {
    /** What the rays were cast into, with any actors where they were when the turn began. */
    Snapshot scene();

    /** The {@link org.scanwright.trace.Surface} of that scene that a point's ray hit. */
    long surface(int point);

    /** Where in the scene each point was seen from. It is for one thread, and may use its vector again. */
    IntFunction<Vector3dc> standpoints();

    /** Casts a point's ray again, and measures it again. */
    Replay replay(int point);

    /** The block behind one that has been moved or widened; empty for points that no scan made. */
    static Optional<ScannedBlock> behind(PointBlock block) {
        return block instanceof AlteredBlock altered
                ? behind(altered.source())
                : Optional.of(block).filter(ScannedBlock.class::isInstance).map(ScannedBlock.class::cast);
    }

    /** One of {@link Columns#NAMES}; null for any other column. */
    static @Nullable String text(String column, Placed object, Finish finish) {
        return switch (column) {
            case Columns.OBJECT_NAME -> object.name();
            case Columns.GROUP_NAME -> finish.part().group();
            case Columns.MATERIAL_NAME -> finish.part().material().name();
            default -> null;
        };
    }
}
