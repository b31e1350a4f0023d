package org.scanwright.instrument;

import java.util.function.Function;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.scanwright.geometry.Pose;
import org.scanwright.physics.PulseSettings;
import org.scanwright.physics.RangeError;
import org.scanwright.physics.Weather;
import org.scanwright.scan.Simulation;
import org.scanwright.scan.Stations;
import org.scanwright.scan.internal.Measurement;
import org.scanwright.scan.internal.NoHitHints;
import org.scanwright.scan.internal.ScanPlan;
import org.scanwright.scan.internal.shots.FrameRays;
import org.scanwright.scan.internal.shots.Shots;
import org.scanwright.scan.internal.shots.VehicleShots;

/** An instrument that rides on a vehicle, and whose head or pattern decides when it fires. */
public abstract class Spinning extends LaserSensor {
    Spinning(Simulation simulation, RangeError error, Weather weather) {
        super(simulation, error, weather);
    }

    /** It has no effect, since the head sets the times. */
    @Override
    public double getPulseRate() {
        return USUAL_RATE;
    }

    @Override
    public void setPulse(@Nullable PulseSettings settings, double pulseRate) {
        if (pulseRate != USUAL_RATE) {
            throw new IllegalArgumentException("this instrument takes no pulseRate: its head decides when it fires");
        }
        super.setPulse(settings, pulseRate);
    }

    /** Its frame from stations that stand still, with points in the scene. {@code motion} gives the head's own from a pose. */
    static ScanPlan standing(
            FrameRays rays,
            Pose mount,
            Function<Pose, VehicleShots.Ride> motion,
            Measurement measuring,
            double rangeM,
            NoHitHints controls) {
        boolean pulses = measuring.pulse() != null;
        return ScanPlan.of(
                Stations.one(new Pose(new Vector3d(), mount.basis())),
                (station, pose) -> new VehicleShots(rays, motion.apply(pose), null, pulses, station),
                station -> measuring,
                rangeM,
                controls);
    }

    /** One frame, with points in the frame that the mount is given in. */
    static ScanPlan riding(
            FrameRays rays,
            Pose mount,
            VehicleShots.Ride ride,
            Measurement measuring,
            double rangeM,
            NoHitHints controls) {
        Shots shots = new VehicleShots(rays, ride, mount, measuring.pulse() != null, 0);
        return ScanPlan.of(
                Stations.one(ride.sensor().at(ride.startTime())),
                (station, pose) -> shots,
                station -> measuring,
                rangeM,
                controls);
    }
}
