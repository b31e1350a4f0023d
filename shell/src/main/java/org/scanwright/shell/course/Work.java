package org.scanwright.shell.course;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Wording;
import org.scanwright.cloud.CloudPoint;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.dsl.internal.args.Arguments;
import org.scanwright.dsl.internal.args.Display;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.LidarFrame;
import org.scanwright.scan.internal.ScanBlock;
import org.scanwright.scan.internal.ScanFootprint;
import org.scanwright.scan.internal.ScanHistory;
import org.scanwright.scene.internal.ShapeInstance;
import org.scanwright.scene.internal.Snapshot;

/** What a student submitted, and the tests that an exercise's check puts it to. The first that fails ends the check. */
public final class Work {
    private final Map<String, @Nullable Object> results;
    private final List<ShapeInstance> scene;
    private boolean tested;

    /** The work is wrong. */
    static final class Shortfall extends RuntimeException {
        Shortfall(String what, String measured, String expected) {
            super(StringUtils.capitalize(what) + "\n  measured: " + measured + "\n  expected: " + expected);
        }
    }

    Work(Map<String, @Nullable Object> results, Snapshot scene) {
        this.results = results;
        this.scene = scene.objects().toList();
    }

    boolean wasTested() {
        return tested;
    }

    private <T> T result(String name, Class<T> type, String expected) {
        if (!results.containsKey(name)) {
            throw new Shortfall(
                    "what was submitted",
                    results.isEmpty()
                            ? "nothing, because submit was never called"
                            : String.join(", ", results.keySet()),
                    "a result named " + name);
        }
        Object value = results.get(name);
        // The tutorial's ArrayList<Point3d> holds a copy of a cloud's points.
        if (value instanceof ArrayList<?> list
                && !list.isEmpty()
                && list.get(0) instanceof CloudPoint first
                && list.equals(first.source())) {
            value = first.source();
        }
        if (!type.isInstance(value)) {
            throw new Shortfall("the submitted " + name, value == null ? "nothing" : Display.quoted(value), expected);
        }
        return type.cast(Objects.requireNonNull(value));
    }

    public double number(String name) {
        return result(name, Number.class, "a number").doubleValue();
    }

    /** It has points, and each of them comes from a scan of the exercise's own scene. */
    public PointCloud cloud(String name) {
        PointCloud cloud = result(name, PointCloud.class, "the cloud that a scan returned");
        if (cloud.isEmpty()) {
            throw new Shortfall("the points in the submitted " + name, "none", "at least one");
        }
        for (PointBlock block : cloud.blocks()) {
            Snapshot seen = ScanBlock.behind(block)
                    .orElseThrow(() -> new Shortfall(
                            "the submitted " + name,
                            "points that no scan of this script made",
                            "the cloud that a scan returned"))
                    .scene();
            // Actors have no id.
            if (!seen.objects().filter(object -> object.id() > 0).toList().equals(scene)) {
                throw new Shortfall(
                        "the scene that the submitted " + name + " saw",
                        "one that was changed, or partly hidden",
                        "the scene as the exercise built it");
            }
        }
        return cloud;
    }

    /** Where the scans of a cloud stood, in their order; also those that hit nothing. A survey has none. */
    public List<Pose> stations(PointCloud cloud) {
        return ScanHistory.of(cloud instanceof LidarFrame frame ? frame.toWorld() : cloud).stream()
                .map(ScanFootprint::stations)
                .flatMap(all -> IntStream.range(0, (int) all.count()).mapToObj(all::get))
                .toList();
    }

    /** The two are numbers or points. */
    public void expect(String what, Object measured, Object expected, double tolerance) {
        double off = expected instanceof Number number
                ? Math.abs(((Number) measured).doubleValue() - number.doubleValue())
                : Arguments.vector("measured", measured).distance(Arguments.vector("expected", expected));
        require(
                what,
                off <= tolerance,
                text(measured),
                text(expected) + (tolerance > 0 ? ", within " + Wording.number(tolerance) : ""));
    }

    public void expect(String what, Object measured, Object expected) {
        expect(what, measured, expected, 0);
    }

    public void atLeast(String what, double measured, double least) {
        require(what, measured >= least, text(measured), "at least " + text(least));
    }

    public void atMost(String what, double measured, double most) {
        require(what, measured <= most, text(measured), "at most " + text(most));
    }

    /** For any other test. */
    public void require(String what, boolean passed, Object measured, Object expected) {
        tested = true;
        if (!passed) {
            throw new Shortfall(what, text(measured), text(expected));
        }
    }

    private static String text(Object value) {
        return value instanceof Number number ? Wording.coordinate(number.doubleValue()) : Display.of(value);
    }
}
