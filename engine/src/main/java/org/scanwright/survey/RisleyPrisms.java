package org.scanwright.survey;

import java.util.List;
import org.apache.commons.math3.util.FastMath;
import org.joml.Matrix3d;
import org.joml.Vector3dc;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.geometry.internal.Turns;
import org.scanwright.survey.internal.DeflectorMotion;
import org.scanwright.survey.internal.Steering;

/**
 * Wedges of glass that turn at different rates, which draws a rosette. The beam is refracted at each face.
 *
 * @param incident the unit direction in which the beam enters
 */
public record RisleyPrisms(List<Prism> prisms, double airIndex, Vector3dc incident) implements Deflector {
    /**
     * One wedge.
     *
     * @param wedgeRad positive if the beam enters by the slanted face, negative if it leaves by it
     * @param rate turns a second
     */
    public record Prism(double wedgeRad, double rate, double index) {
        public Prism {
            Checks.between("a prism's wedge angle, in degrees,", Math.toDegrees(wedgeRad), -89, 89);
            Checks.positive("a prism's refractive index", index);
        }
    }

    public RisleyPrisms {
        prisms = List.copyOf(prisms);
        Checks.positive("the refractive index of the air", airIndex);
        incident = Checks.direction("the incident beam", incident);
        Checks.positive("the forward part of the incident beam", incident.x());
    }

    @Internal
    @Override
    public DeflectorMotion sweep(Steering steering) {
        steering.refuse("has prisms, whose pattern is fixed", LegSetting.SCAN_ANGLE, LegSetting.SCAN_RATE);
        return new DeflectorMotion() {
            @Override
            public double angleRad(long step) {
                return 0;
            }

            @Override
            public void deflect(long step, double angleRad, Matrix3d frame) {
                refract(steering.secondsRun() + step / steering.pulseRate(), frame);
            }
        };
    }

    private void refract(double time, Matrix3d frame) {
        double x = incident.x();
        double y = incident.y();
        double z = incident.z();
        for (int face = 0; face < 2 * prisms.size(); face++) {
            Prism prism = prisms.get(face / 2);
            boolean entering = face % 2 == 0;
            double tilt = entering == (prism.wedgeRad > 0) ? prism.wedgeRad : 0;
            double phase = tilt == 0 ? 0 : 2 * Math.PI * ((prism.rate * time) % 1);
            double normalX = -FastMath.cos(tilt);
            double normalY = -FastMath.sin(tilt) * FastMath.sin(phase);
            double normalZ = FastMath.sin(tilt) * FastMath.cos(phase);
            double ratio = entering ? airIndex / prism.index : prism.index / airIndex;
            double cosIn = -(x * normalX + y * normalY + z * normalZ);
            double cosOutSquared = 1 - ratio * ratio * (1 - cosIn * cosIn);
            if (cosOutSquared >= 0) {
                double along = ratio * cosIn - Math.sqrt(cosOutSquared);
                x = ratio * x + along * normalX;
                y = ratio * y + along * normalY;
                z = ratio * z + along * normalZ;
            }
        }
        Turns.toward(x, y, z, frame);
    }

    @Override
    public String toString() {
        return Wording.count(prisms.size(), "Risley prism");
    }
}
