package org.scanwright.survey;

import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.scanwright.Internal;
import org.scanwright.geometry.internal.Turns;
import org.scanwright.scan.PatternTable;
import org.scanwright.scan.ScanPattern;
import org.scanwright.survey.internal.DeflectorMotion;
import org.scanwright.survey.internal.Steering;

/** Steers the beam along any pattern. Its time is how long the scanner has run, without the legs on which it rests. */
public record PatternDeflector(ScanPattern pattern) implements Deflector {
    @Internal
    @Override
    public DeflectorMotion sweep(Steering steering) {
        steering.refuse("follows a pattern", LegSetting.SCAN_ANGLE, LegSetting.SCAN_RATE);
        long before = Math.round(steering.secondsRun() * steering.pulseRate());
        ThreadLocal<Vector3d> directions = ThreadLocal.withInitial(Vector3d::new);
        return new DeflectorMotion() {
            @Override
            public double angleRad(long step) {
                return 0;
            }

            @Override
            public void deflect(long step, double angleRad, Matrix3d frame) {
                Vector3d way = directions.get();
                pattern.direction(before + step - 1, steering.secondsRun() + (step - 1) / steering.pulseRate(), way);
                Turns.toward(way.x, way.y, way.z, frame);
            }
        };
    }

    /** False for a table, which any thread may read. */
    boolean runsUsersCode() {
        return !(pattern instanceof PatternTable);
    }

    @Override
    public String toString() {
        return "pattern (" + pattern.describe() + ")";
    }
}
