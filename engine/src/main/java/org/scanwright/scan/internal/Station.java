package org.scanwright.scan.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.Point3d;
import org.scanwright.physics.Draw;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.DrawnRay;
import org.scanwright.scan.internal.detect.EchoSource;
import org.scanwright.scan.internal.detect.Echoes;
import org.scanwright.scan.internal.effect.Stage;
import org.scanwright.scan.internal.effect.UserEffect;
import org.scanwright.scan.internal.shots.Shot;

/**
 * One station of one scan, and the way of its echoes from the detector to their points.
 *
 * @param index among the plan's stations
 */
public record Station(Scan scan, int index, EchoSource source, Measurement measurement) {
    /** Applies all that is built in. Any thread may call it. */
    Echoes disturb(Echoes detected, @Nullable Consumer<Draw> witness) {
        Echoes echoes = scan.plan.sight().only() == null
                ? detected
                : detected.keep(
                        echo -> source.scene().finish(detected.surface(echo)).recorded());
        for (Stage stage : echoes.size() == 0 ? List.<Stage>of() : measurement.stages()) {
            echoes = stage.apply(echoes, new Draws(scan.seed, scan.number, witness));
        }
        return echoes;
    }

    /** Applies the user's effects, and places the points. */
    Echoes finish(Echoes disturbed) {
        Echoes echoes = disturbed;
        for (UserEffect effect : measurement.effects()) {
            echoes = effect.apply(echoes, source.newDraws());
        }
        return echoes.size() == 0 ? echoes : echoes.place();
    }

    /** The rays of a block that are kept for drawing, given the hits of plain rays. */
    List<DrawnRay> drawn(long firstShot, int count, Echoes hits) {
        List<DrawnRay> picked = new ArrayList<>();
        Draws draws = source.newDraws();
        LongFunction<Shot> fired = source.fired();
        LongToDoubleFunction rays = Objects.requireNonNull(source.shots().column(Columns.RAY));
        double[] ranges = hits.size() == 0 ? new double[0] : hits.read(Columns.RANGE);
        Point3d start = null;
        int next = 0;
        for (long number = firstShot; number < firstShot + count; number++) {
            boolean hit = next < hits.size() && hits.shot(next) == number;
            double range = hit ? ranges[next++] : source.reach().maxM();
            if (draws.uniform(source.shots().firstDrawKey() + number, Draws.Purpose.DRAWN_RAY)
                    < scan.plan.drawProbability()) {
                Shot shot = fired.apply(number);
                start = start != null && start.equals(shot.origin, 0) ? start : new Point3d(shot.origin);
                Point3d end = new Point3d();
                shot.beam.getColumn(0, end).mul(range).add(start);
                picked.add(new DrawnRay(start, end, hit, index, (int) rays.applyAsDouble(number)));
            }
        }
        return picked;
    }
}
