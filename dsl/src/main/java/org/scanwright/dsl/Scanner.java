package org.scanwright.dsl;

import static org.scanwright.dsl.internal.args.Arguments.flag;
import static org.scanwright.dsl.internal.args.Arguments.number;
import static org.scanwright.dsl.internal.args.Arguments.vector;
import static org.scanwright.dsl.internal.args.Arguments.whole;

import org.joml.Vector3dc;
import org.scanwright.base.UserPaths;
import org.scanwright.cloud.PointCloud;
import org.scanwright.dsl.internal.args.Arguments;

/**
 * The tutorial scanner as scripts see it. It scans a workbench's scene, and each method has a twin that takes
 * {@code [x, y, z]} lists for vectors and numbers of any type.
 */
public class Scanner extends org.scanwright.instrument.Scanner {
    /** For a script, or code inside {@link Workbench#call}. */
    public Scanner() {
        this(currentWorkbench());
    }

    public Scanner(Workbench workbench) {
        super(workbench.getSimulation());
    }

    public Scanner(
            Object x,
            Object y,
            Object z,
            Object thetaRange,
            Object phiRange,
            Object thetaStep,
            Object phiStep,
            Object rayLength) {
        super(
                currentWorkbench().getSimulation(),
                vector("x", x),
                vector("y", y),
                vector("z", z),
                number("thetaRange", thetaRange),
                number("phiRange", phiRange),
                number("thetaStep", thetaStep),
                number("phiStep", phiStep),
                number("rayLength", rayLength));
    }

    private static Workbench currentWorkbench() {
        return Workbench.current()
                .orElseThrow(() -> new IllegalStateException(
                        "outside a script, a scanner must be told which scene to scan: new Scanner(workbench)"));
    }

    public final void setRayLength(Object rayLength) {
        setRayLength(number("rayLength", rayLength));
    }

    public final void setBasis(Object x, Object y, Object z) {
        setBasis(vector("x", x), vector("y", y), vector("z", z));
    }

    public final void setRange(Object thetaRange, Object phiRange) {
        setRange(number("thetaRange", thetaRange), number("phiRange", phiRange));
    }

    public final void setSteps(Object thetaStep, Object phiStep) {
        setSteps(number("thetaStep", thetaStep), number("phiStep", phiStep));
    }

    public void setpDrawRay(Object p) {
        setpDrawRay(number("p", p));
    }

    public void setLayerVisible(Object layer, Object visible) {
        setLayerVisible(whole("layer", layer), flag("visible", visible));
    }

    public void setThetaNoiseType(Object type, Object adapt, Object p1, Object p2) {
        setThetaNoiseType(whole("type", type), flag("adapt", adapt), number("p1", p1), number("p2", p2));
    }

    public void setPhiNoiseType(Object type, Object adapt, Object p1, Object p2) {
        setPhiNoiseType(whole("type", type), flag("adapt", adapt), number("p1", p1), number("p2", p2));
    }

    public void setDistanceNoiseType(Object type, Object adapt, Object p1, Object p2) {
        setDistanceNoiseType(whole("type", type), flag("adapt", adapt), number("p1", p1), number("p2", p2));
    }

    public PointCloud scan(Object center) {
        return scan(vector("center", center));
    }

    public PointCloud scanSegment(Object start, Object direction, Object stepLength, Object nbSteps) {
        return scanSegment(
                vector("start", start),
                vector("direction", direction),
                number("stepLength", stepLength),
                whole("nbSteps", nbSteps));
    }

    public PointCloud scanCircle(Object center, Object r, Object normal, Object angleStep) {
        return scanCircle(
                vector("center", center), number("r", r), vector("normal", normal), number("angleStep", angleStep));
    }

    public PointCloud scanCircle(Object center, Object r, Object normal, Object zeroAngleVector, Object angleStep) {
        return scanCircle(
                vector("center", center),
                number("r", r),
                vector("normal", normal),
                vector("zeroAngleVector", zeroAngleVector),
                number("angleStep", angleStep));
    }

    public PointCloud scanCylinder(
            Object start, Object axis, Object radius, Object angularStep, Object lengthAxisStep, Object nbSteps) {
        return scanCylinder(
                vector("start", start),
                vector("axis", axis),
                number("radius", radius),
                number("angularStep", angularStep),
                number("lengthAxisStep", lengthAxisStep),
                whole("nbSteps", nbSteps));
    }

    public PointCloud scanCylinder(
            Object start,
            Object axis,
            Object radius,
            Object angularStep,
            Object lengthAxisStep,
            Object nbSteps,
            Object zeroAngleVector) {
        return scanCylinder(
                vector("start", start),
                vector("axis", axis),
                number("radius", radius),
                number("angularStep", angularStep),
                number("lengthAxisStep", lengthAxisStep),
                whole("nbSteps", nbSteps),
                vector("zeroAngleVector", zeroAngleVector));
    }

    public PointCloud scanSphere(
            Object center, Object r, Object phiStep, Object thetaStep, Object x, Object y, Object z) {
        return scanSphere(
                vector("center", center),
                number("r", r),
                number("phiStep", phiStep),
                number("thetaStep", thetaStep),
                vector("x", x),
                vector("y", y),
                vector("z", z));
    }

    public void writeDataToFile(Object data, Object fileName) {
        writeDataToFile(
                Arguments.cloud("data", data),
                Arguments.output("fileName", fileName).toString());
    }

    /** A script's list may hold [x, y, z] lists, whatever its declared type. */
    @Override
    public void writeDataToFile(Iterable<? extends Vector3dc> data, String fileName) {
        super.writeDataToFile(
                Arguments.cloud("data", data),
                Workbench.inWorkingFolder(UserPaths.of(fileName)).toString());
    }
}
