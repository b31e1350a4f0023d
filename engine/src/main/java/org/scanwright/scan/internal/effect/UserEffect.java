package org.scanwright.scan.internal.effect;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.scanwright.Cancelled;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.physics.Echo;
import org.scanwright.physics.Effect;
import org.scanwright.physics.internal.Draws;
import org.scanwright.scan.internal.detect.Echoes;
import org.scanwright.scan.internal.detect.Stored;

/** Shows each echo to a user's {@link Effect}. Unlike other stages, it must stay on the thread that asked for the scan. */
public record UserEffect(String name, Effect effect) implements Stage {
    private static final List<String> READABLE = Columns.joined(
            Columns.ON_REQUEST,
            Columns.named(
                    "range measuredRange incidence reflectance label object actor returnNumber returnCount echoWidth pulse"));

    @Override
    public Echoes apply(Echoes echoes, Draws draws) {
        Cursor cursor = new Cursor(echoes, draws);
        return echoes.keep(cursor::survives);
    }

    /** Stands for one echo after another. A column is derived for the whole block when it is first read. */
    private final class Cursor implements Echo {
        private final Echoes echoes;
        private final Draws draws;
        private final IntToLongFunction keys;
        private final Map<String, double[]> columns = new HashMap<>();
        private int echo;
        private int drawn;
        private boolean dropped;

        Cursor(Echoes echoes, Draws draws) {
            this.echoes = echoes;
            this.draws = draws;
            keys = echoes.echoKeys();
        }

        boolean survives(int next) {
            Cancelled.check();
            echo = next;
            drawn = 0;
            dropped = false;
            effect.apply(this);
            return !dropped;
        }

        @Override
        public double value(String column) {
            double[] values = columns.get(Checks.given("the column", column));
            if (values == null) {
                if (!READABLE.contains(column) && echoes.source.shots().column(column) == null) {
                    throw new IllegalArgumentException(
                            "an echo has no column '" + column + "'. " + Wording.suggestion(column, READABLE));
                }
                values = echoes.read(column);
                columns.put(column, values);
            }
            return values[echo];
        }

        private void set(Stored column, double value) {
            if (!(value >= 0 && value <= Checks.LARGEST_COORDINATE)
                    && !(column == Stored.MEASURED_RANGE && Math.abs(value) <= Checks.LARGEST_COORDINATE)) {
                throw new IllegalArgumentException("the effect '" + name + "' set " + column.column + " to "
                        + Wording.number(value) + ". To give no point for an echo, call drop()");
            }
            double[] values = echoes.write(column);
            columns.put(column.column, values);
            values[echo] = value;
        }

        @Override
        public double getRange() {
            return value(Columns.RANGE);
        }

        @Override
        public double getMeasuredRange() {
            return value(Columns.MEASURED_RANGE);
        }

        @Override
        public void setMeasuredRange(double metres) {
            set(Stored.MEASURED_RANGE, metres);
        }

        @Override
        public double getIntensity() {
            return value(Columns.INTENSITY);
        }

        @Override
        public void setIntensity(double intensity) {
            set(Stored.INTENSITY, intensity);
        }

        @Override
        public double getIncidence() {
            return value(Columns.INCIDENCE);
        }

        @Override
        public double getReflectance() {
            return value(Columns.REFLECTANCE);
        }

        @Override
        public int getLabel() {
            return (int) value(Columns.LABEL);
        }

        @Override
        public double getTime() {
            return value(Columns.TIME);
        }

        @Override
        public String getObjectName() {
            return Objects.requireNonNull(echoes.text(Columns.OBJECT_NAME, echo));
        }

        @Override
        public void drop() {
            dropped = true;
        }

        @Override
        public double uniform() {
            return draws.spend(name, draws.uniform(nextKey(), Draws.Purpose.EFFECT), "");
        }

        @Override
        public double gaussian() {
            return draws.spend(name, draws.gaussian(nextKey(), Draws.Purpose.EFFECT), "");
        }

        /** By the effect's name, so that adding or removing another changes none of its numbers. */
        private long nextKey() {
            return Draws.absorb(Draws.absorb(Draws.absorb(0, name.hashCode()), keys.applyAsLong(echo)), drawn++);
        }

        @Override
        public String toString() {
            return "Echo from '" + getObjectName() + "' at " + Wording.number(getRange()) + " m";
        }
    }
}
