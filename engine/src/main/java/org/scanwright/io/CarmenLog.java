package org.scanwright.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.scanwright.FileFault;
import org.scanwright.base.Checks;
import org.scanwright.base.PendingFile;
import org.scanwright.base.Wording;
import org.scanwright.cloud.Provenance;
import org.scanwright.geometry.Basis;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Pose;
import org.scanwright.instrument.PlanarHead;
import org.scanwright.instrument.PlanarScan;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/** Reads and writes the laser scans of CARMEN's logs. Other kinds of line are passed over. */
public final class CarmenLog {
    /** What MRPT assumes. SICK scanners write 81.83 or so for a miss. */
    private static final double USUAL_MAX_RANGE = 81;

    private static final double USUAL_ACCURACY = 0.01;
    private static final String HOST = " scanwright ";
    private static final Pattern ROBOT_LASER = Pattern.compile("ROBOTLASER\\d");

    /** The raw lines of the first two scanners only repeat their ROBOTLASER lines. */
    private static final Pattern FURTHER_LASER = Pattern.compile("(RAW)?LASER[3-9]");

    private final TextLines lines;
    private final Map<String, Double> parameters = new HashMap<>();

    private CarmenLog(TextLines lines) {
        this.lines = lines;
    }

    /** From FLASER and RLASER lines, or from ROBOTLASER lines if there are any: a log with both holds each scan twice. */
    public static List<PlanarScan> read(Path file, Consumer<String> warnings) {
        FileHead head = new FileHead(file);
        head.refuseEmpty();
        head.refuseImpostors();
        List<Message> old = new ArrayList<>();
        List<Message> modern = new ArrayList<>();
        Set<String> unplaced = new TreeSet<>();
        try (TextLines lines = new TextLines(head)) {
            CarmenLog log = new CarmenLog(lines);
            while (lines.nextLine()) {
                String name = lines.word().toUpperCase(Locale.ROOT);
                boolean simulated = lines.rest().contains(HOST);
                try {
                    if (name.equals("PARAM")) {
                        log.readParameter();
                    } else if (name.equals("FLASER") || name.equals("RLASER")) {
                        old.add(new Message(name, simulated, log.readOld(name.equals("FLASER") ? "front" : "rear")));
                    } else if (ROBOT_LASER.matcher(name).matches()) {
                        modern.add(new Message(name, simulated, log.readModern()));
                    } else if (FURTHER_LASER.matcher(name).matches()) {
                        unplaced.add(name);
                    }
                } catch (CutShort e) {
                    FileFault fault = lines.fault("the line ends before the scan does");
                    if (lines.nextLine() || (old.isEmpty() && modern.isEmpty())) {
                        throw fault;
                    }
                    warnings.accept(fault.getMessage() + ". It is the last, and was left out");
                } catch (IllegalArgumentException e) {
                    throw lines.fault(String.valueOf(e.getMessage()));
                }
            }
        }
        if (old.isEmpty() && modern.isEmpty()) {
            throw new FileFault(file, "it holds no laser scans: no line begins with FLASER, RLASER or ROBOTLASER1");
        }
        if (!modern.isEmpty() && old.size() > modern.size()) {
            warnings.accept(file + " has " + Wording.count(modern.size(), "ROBOTLASER line") + ", which were read, and "
                    + old.size() + " of the older kind, which were not");
        }
        if (!unplaced.isEmpty()) {
            warnings.accept(
                    file + ": its " + String.join(" and ", unplaced) + " lines have no pose, and were not read");
        }
        return withMisses(modern.isEmpty() ? old : modern, cause -> warnings.accept(file + ": " + cause));
    }

    /** Its name tells the robot's scanners apart. */
    private record Message(String name, boolean simulated, PlanarScan scan) {}

    /** A simulated scanner has no codes: all its readings within the maximum range are points. */
    private static List<PlanarScan> withMisses(List<Message> messages, Consumer<String> warnings) {
        Map<String, UnaryOperator<PlanarScan>> markers = new HashMap<>();
        Function<String, UnaryOperator<PlanarScan>> marker = name -> CarmenMisses.marker(
                messages.stream()
                        .filter(message -> !message.simulated && message.name.equals(name))
                        .map(Message::scan)
                        .toList(),
                warnings);
        return messages.stream()
                .map(message -> message.simulated
                        ? message.scan
                        : markers.computeIfAbsent(message.name, marker).apply(message.scan))
                .toList();
    }

    /** A logger that is stopped leaves such a line. */
    private static final class CutShort extends RuntimeException {}

    private void readParameter() {
        String name = lines.word();
        String value = lines.word();
        if (Decimals.isNumber(value)) {
            parameters.put(name, Decimals.parse(value));
        }
    }

    private double number(String what) {
        if (!lines.hasWord()) {
            throw new CutShort();
        }
        return lines.number(what);
    }

    private double[] counted(String what) {
        if (!lines.hasWord()) {
            throw new CutShort();
        }
        int count = lines.count(lines.word(), "the number of " + what + "s");
        if (count > lines.rest().length()) {
            throw new CutShort();
        }
        return IntStream.range(0, count)
                .mapToDouble(unused -> number("a " + what))
                .toArray();
    }

    private Pose pose() {
        return new Pose(
                Checks.point("a pose", new Point3d(number("x"), number("y"), 0)),
                Basis.turned(0, 0, Checks.finite("theta", number("theta"))));
    }

    /** These lines have no angles. A scan covers half a turn, and an even number of rays lacks the last one. */
    private PlanarScan readOld(String side) {
        double[] ranges = counted("range");
        Pose laser = pose();
        pose();
        List<String> tail = lines.words();
        if (tail.size() < 3) {
            throw new CutShort();
        }
        if (tail.size() > 3 && Decimals.isNumber(tail.get(1))) {
            throw lines.fault("this line has more numbers than its " + ranges.length + " ranges and two poses");
        }
        double time = lines.number(tail.get(0), "the time");
        int gaps = Math.max(1, ranges.length - ranges.length % 2);
        double step = Math.toRadians(parameters.getOrDefault("laser_" + side + "_laser_resolution", 180.0 / gaps));
        // The parameter is often left at its default, and then does not fit the number of rays.
        step = gaps * step < Math.toRadians(95) || gaps * step > Math.toRadians(275) ? Math.PI / gaps : step;
        double maxRange = parameters.getOrDefault("robot_" + side + "_laser_max", USUAL_MAX_RANGE);
        return scan(
                new PlanarHead(ranges.length, -gaps * step / 2, step, maxRange, USUAL_ACCURACY, 0, 0, Pose.ORIGIN),
                laser,
                time,
                ranges,
                new double[0]);
    }

    private PlanarScan readModern() {
        number("the laser's type");
        double first = Checks.finite("the first angle", number("the first angle"));
        number("the field of view");
        double step = Checks.finite("the resolution", number("the resolution"));
        double maxRange = number("the maximum range");
        double accuracy = number("the accuracy");
        number("the remission mode");
        double[] ranges = counted("range");
        // Two poses, four figures of the drive and the tail of three: then this is an old line without remissions.
        double[] remissions = lines.rest().split("\\s+", -1).length == 13 ? new double[0] : counted("remission");
        Pose laser = pose();
        Pose robot = pose();
        List<String> rest = lines.words();
        if (rest.size() < 7) {
            throw new CutShort();
        }
        PlanarHead head = new PlanarHead(
                ranges.length,
                first,
                step,
                maxRange,
                accuracy,
                0,
                0,
                robot.inverse().toWorld(laser));
        return scan(
                head,
                robot,
                lines.number(rest.get(rest.size() - 3), "the time"),
                ranges,
                remissions.length == ranges.length ? remissions : new double[0]);
    }

    private static PlanarScan scan(PlanarHead head, Pose pose, double time, double[] ranges, double[] intensity) {
        boolean[] valid = new boolean[ranges.length];
        for (int ray = 0; ray < ranges.length; ray++) {
            valid[ray] = ranges[ray] > 0 && ranges[ray] < head.maxRange();
            ranges[ray] = Double.isFinite(ranges[ray]) ? ranges[ray] : head.maxRange();
        }
        return new PlanarScan(head, pose, time, ranges, valid, intensity, Provenance.NONE);
    }

    /** As ROBOTLASER1 lines, which keep the angles, from right to left. A ray that is not valid gets the maximum range. */
    public static void write(Iterable<PlanarScan> scans, Path file) {
        try (PendingFile out = new PendingFile(file)) {
            out.write("# CARMEN Logfile\n");
            scans.forEach(scan -> out.write(line(scan)));
            out.commit();
        }
    }

    private static String line(PlanarScan scan) {
        if (!scan.isPlanar(Math.toRadians(2))) {
            throw new IllegalArgumentException(
                    "a CARMEN log holds level scans, and this one is tilted by more than 2 degrees");
        }
        Pose laser = scan.getSensorPose();
        Pose robot = scan.getPose();
        // Seen from above, a scanner that hangs upside down turns the other way.
        double side = Math.signum(laser.basis().z().z());
        boolean leftward = side * scan.head().stepRad() > 0;
        int[] order = IntStream.range(0, scan.size())
                .map(i -> leftward ? i : scan.size() - 1 - i)
                .toArray();
        double[] ranges = scan.getRanges();
        boolean[] valid = scan.getValid();
        double[] intensity = scan.getIntensity();
        return Stream.of(
                        DoubleStream.of(
                                0,
                                side * scan.angle(order[0]),
                                scan.getAperture(),
                                Math.abs(scan.head().stepRad()),
                                scan.getMaxRange(),
                                scan.head().accuracy(),
                                intensity.length > 0 ? 1 : 0,
                                scan.size()),
                        Arrays.stream(order).mapToDouble(ray -> valid[ray] ? ranges[ray] : scan.getMaxRange()),
                        DoubleStream.of(intensity.length),
                        Arrays.stream(order, 0, intensity.length).mapToDouble(ray -> intensity[ray]),
                        DoubleStream.of(
                                laser.position().x(),
                                laser.position().y(),
                                laser.getYaw(),
                                robot.position().x(),
                                robot.position().y(),
                                robot.getYaw(),
                                0,
                                0,
                                0,
                                0,
                                0,
                                scan.getTime()))
                .flatMapToDouble(some -> some)
                .mapToObj(Decimals::plain)
                .collect(Collectors.joining(" ", "ROBOTLASER1 ", HOST + Decimals.plain(scan.getTime()) + "\n"));
    }
}
