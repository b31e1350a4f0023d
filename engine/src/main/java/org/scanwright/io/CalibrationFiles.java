package org.scanwright.io;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.Internal;
import org.scanwright.base.Wording;
import org.scanwright.instrument.Calibration;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextFiles;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads a Velodyne calibration: ROS's YAML or the maker's db.xml. The content decides which. */
public final class CalibrationFiles {
    private static final int DEEPEST = 100;
    private static final int MOST_ALIASES = 10;
    private static final int MOST_DOUBTS = 5;

    private static final String TWO_POINT = "two_pt_correction_available";
    private static final List<String> LASER_KEYS =
            List.of(("laser_id rot_correction vert_correction dist_correction dist_correction_x dist_correction_y "
                            + "vert_offset_correction horiz_offset_correction focal_distance focal_slope "
                            + "min_intensity max_intensity " + TWO_POINT)
                    .split(" ", -1));

    private final Path file;
    private final Set<String> doubts = new LinkedHashSet<>();

    /** What the file would change in a capture's points, and is not applied. */
    private final Set<String> unapplied = new LinkedHashSet<>();

    private CalibrationFiles(Path file) {
        this.file = file;
    }

    public static Calibration read(Path file) {
        return read(file, false, Wording::warn);
    }

    /** With {@code decoding} it is for a capture, to which more of the file matters than to a simulated lidar. */
    @Internal
    public static Calibration read(Path file, boolean decoding, Consumer<String> warnings) {
        FileHead head = new FileHead(file);
        head.refuseEmpty();
        head.refuseImpostors();
        String text = TextFiles.read(file).replace('\u00a0', ' ');
        CalibrationFiles reader = new CalibrationFiles(file);
        Calibration calibration =
                text.stripLeading().startsWith("<") ? reader.xml(text.stripLeading()) : reader.yaml(text);
        reader.doubts.stream().limit(MOST_DOUBTS).forEach(doubt -> warnings.accept(file + ": " + doubt));
        if (decoding && !reader.unapplied.isEmpty()) {
            warnings.accept(file + ": not applied: " + String.join(", ", reader.unapplied)
                    + ". Points are in the sensor's frame, and their intensities are the raw bytes");
        }
        return calibration;
    }

    /** The library's loader would overflow the stack. */
    private void refuseDepth(Iterable<Event> events) {
        int depth = 0;
        for (Event event : events) {
            depth += event instanceof CollectionStartEvent ? 1 : event instanceof CollectionEndEvent ? -1 : 0;
            if (depth > DEEPEST) {
                throw new FileFault(file, "its lists are nested more than " + DEEPEST + " deep");
            }
        }
    }

    /** As nodes, since the library's maps refuse a repeated key, which ROS's files have. */
    private Optional<Node> compose(String text) {
        try {
            LoadSettings settings = LoadSettings.builder()
                    .setMaxAliasesForCollections(MOST_ALIASES)
                    .build();
            String yaml = text.replaceFirst("^%YAML:.*", "").replace("\t", "  ");
            refuseDepth(new Parse(settings).parseString(yaml));
            return new Compose(settings).composeString(yaml);
        } catch (MarkedYamlEngineException e) {
            throw new FileFault(
                    file,
                    "line " + e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1),
                    "this is not valid YAML: " + e.getProblem());
        } catch (YamlEngineException e) {
            throw new FileFault(file, "this is not valid YAML: " + e.getMessage());
        }
    }

    /** Each key's values. Keys that are merged in with "<<" give way to the node's own. */
    private static Map<String, List<Node>> entries(@Nullable Node node, boolean merging) {
        Map<String, List<Node>> entries = new LinkedHashMap<>();
        for (NodeTuple pair : node instanceof MappingNode map ? map.getValue() : List.<NodeTuple>of()) {
            if (pair.getKeyNode() instanceof ScalarNode key) {
                entries.computeIfAbsent(key.getValue(), unused -> new ArrayList<>())
                        .add(pair.getValueNode());
            }
        }
        if (merging && entries.getOrDefault("<<", List.of()).stream().allMatch(MappingNode.class::isInstance)) {
            Objects.requireNonNullElse(entries.remove("<<"), List.<Node>of())
                    .forEach(merged -> entries(merged, false).forEach(entries::putIfAbsent));
        }
        return entries;
    }

    private Fields fields(String place, Map<String, List<Node>> entries) {
        return new Fields(
                place,
                key -> entries.getOrDefault(key, List.of()).stream()
                        .map(value -> value instanceof ScalarNode scalar ? scalar.getValue() : "[...]")
                        .filter(value -> !value.isEmpty())
                        .toList());
    }

    private Calibration yaml(String text) {
        Map<String, List<Node>> top = entries(compose(text).orElse(null), true);
        List<Node> lists = top.getOrDefault("lasers", List.of());
        if (lists.isEmpty() || !(lists.get(0) instanceof SequenceNode list)) {
            throw new FileFault(file, "this is not a calibration: it has no list named lasers");
        }
        if (lists.size() > 1) {
            throw new FileFault(file, "it has " + lists.size() + " lists named lasers. Keep one");
        }
        Map<Integer, Calibration.Laser> lasers = new TreeMap<>();
        for (int i = 0; i < list.getValue().size(); i++) {
            Map<String, List<Node>> item = entries(list.getValue().get(i), true);
            item.keySet().stream()
                    .filter(key -> !LASER_KEYS.contains(key))
                    .forEach(key -> doubts.add("the key " + key + " is not known, and was not used"
                            + Wording.nearest(key, LASER_KEYS)
                                    .map(known -> ". Did you mean " + known + "?")
                                    .orElse("")));
            Fields fields = fields("laser entry " + (i + 1), item);
            fields.noteUnapplied("focal_slope", 0);
            fields.noteUnapplied("min_intensity", 0);
            fields.noteUnapplied("max_intensity", 255);
            put(
                    lasers,
                    fields.number("laser_id", i),
                    new Calibration.Laser(
                            fields.required("vert_correction"),
                            fields.number("rot_correction", 0),
                            fields.number("vert_offset_correction", 0),
                            fields.number("horiz_offset_correction", 0),
                            fields.number("dist_correction", 0),
                            fields.number("dist_correction_x", 0),
                            fields.number("dist_correction_y", 0),
                            fields.flag(TWO_POINT)));
        }
        Fields whole = fields("the file", top);
        if (whole.number("num_lasers", lasers.size()) > lasers.size()) {
            throw new FileFault(
                    file,
                    "num_lasers is " + Wording.number(whole.required("num_lasers")) + ", but the file lists "
                            + lasers.size() + ". It may have been cut short");
        }
        return finished(
                lasers,
                (int) whole.number("num_lasers", lasers.size()),
                whole.number("distance_resolution", Double.NaN));
    }

    private Calibration xml(String text) {
        Element root = parse(text);
        List<String> enabled = items(root, "enabled_");
        Map.of("position_", 0, "orientation_", 0, "minIntensity_", 0, "maxIntensity_", 255).entrySet().stream()
                .filter(usual -> items(root, usual.getKey()).stream().anyMatch(item -> differs(item, usual.getValue())))
                .map(Map.Entry::getKey)
                .sorted()
                .forEach(unapplied::add);
        Map<Integer, Calibration.Laser> lasers = new TreeMap<>();
        for (Element point : all(root, "px")) {
            Fields fields = fields("laser entry " + (lasers.size() + 1), point);
            fields.noteUnapplied("focalSlope_", 0);
            put(
                    lasers,
                    fields.required("id_"),
                    new Calibration.Laser(
                            Math.toRadians(fields.required("vertCorrection_")),
                            Math.toRadians(fields.number("rotCorrection_", 0)),
                            fields.number("vertOffsetCorrection_", 0) / 100,
                            fields.number("horizOffsetCorrection_", 0) / 100,
                            fields.number("distCorrection_", 0) / 100,
                            fields.number("distCorrectionX_", 0) / 100,
                            fields.number("distCorrectionY_", 0) / 100));
        }
        // A laser that is switched off in the middle of the list keeps its number.
        int count = enabled.isEmpty()
                ? lasers.size()
                : 1
                        + IntStream.range(0, enabled.size())
                                .filter(i -> !enabled.get(i).equals("0"))
                                .max()
                                .orElse(-1);
        if (enabled.stream().limit(count).anyMatch("0"::equals)) {
            doubts.add(
                    "enabled_ switches off laser " + enabled.indexOf("0") + ", but later ones are on, so it is kept");
        }
        return finished(lasers, count, fields("the file", root).number("distLSB_", Double.NaN) / 100);
    }

    /** These files have a DOCTYPE. Nothing that it names is fetched. */
    private Element parse(String text) {
        TextFiles.refuseEntities(file, text);
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setExpandEntityReferences(false);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text))).getDocumentElement();
        } catch (SAXParseException e) {
            throw new FileFault(file, "line " + e.getLineNumber(), "this is not valid XML: " + e.getMessage());
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new FileFault(file, "this is not valid XML: " + e.getMessage());
        }
    }

    private static List<Element> all(Element parent, String tag) {
        NodeList found = parent.getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    private static List<String> items(Element root, String list) {
        return all(root, list).stream()
                .flatMap(found -> all(found, "item").stream())
                .map(item -> item.getTextContent().strip())
                .toList();
    }

    private static boolean differs(String text, double number) {
        return !Decimals.isNumber(text) || Decimals.parse(text) != number;
    }

    private Fields fields(String place, Element parent) {
        return new Fields(
                place,
                tag -> all(parent, tag).stream().map(Element::getTextContent).toList());
    }

    /** Named values, whichever the syntax. */
    private final class Fields {
        private final String place;
        private final Function<String, List<String>> texts;

        Fields(String place, Function<String, List<String>> texts) {
            this.place = place;
            this.texts = texts;
        }

        /** Of a repeated key, ROS's parser finds the first. Empty if there is none. */
        private String text(String key) {
            List<String> all = texts.apply(key).stream().map(String::strip).toList();
            String first = all.isEmpty() ? "" : all.get(0);
            if (all.stream()
                    .anyMatch(other -> Decimals.isNumber(first)
                            ? differs(other, Decimals.parse(first))
                            : !other.equalsIgnoreCase(first))) {
                doubts.add(key + " is given twice for one laser or file, with different values. The first was used");
            }
            return first;
        }

        /** False if it is missing, as in ROS. */
        boolean flag(String key) {
            String text = text(key);
            if (!text.matches("(?i)|true|false|yes|no|y|n|on|off|1|0")) {
                throw new FileFault(file, place, key + " must be true or false, got '" + text + "'");
            }
            return text.matches("(?i)true|yes|y|on|1");
        }

        void noteUnapplied(String key, double neutral) {
            if (texts.apply(key).stream().anyMatch(text -> differs(text.strip(), neutral))) {
                unapplied.add(key);
            }
        }

        double number(String key, double otherwise) {
            return texts.apply(key).isEmpty() ? otherwise : required(key);
        }

        double required(String key) {
            String text = text(key);
            if (!Decimals.isNumber(text) || !Double.isFinite(Decimals.parse(text))) {
                throw new FileFault(file, place, text.isEmpty() ? "it has no " + key : Decimals.notANumber(key, text));
            }
            return Decimals.parse(text);
        }
    }

    private void put(Map<Integer, Calibration.Laser> lasers, double id, Calibration.Laser laser) {
        if (id != (int) id || lasers.put((int) id, laser) != null) {
            throw new FileFault(file, "the laser number " + Wording.number(id) + " is not whole, or is given twice");
        }
        if (Math.abs(laser.elevationRad()) > Math.PI / 2 || Math.abs(laser.rotationRad()) > Math.PI / 4) {
            throw new FileFault(
                    file,
                    "laser " + (int) id,
                    "its angles are too large. YAML has them in radians, and XML in degrees");
        }
    }

    private Calibration finished(Map<Integer, Calibration.Laser> lasers, int count, double unitM) {
        if (count <= 0) {
            throw new FileFault(file, "this is not a calibration: it lists no lasers");
        }
        return new Calibration(
                IntStream.range(0, count)
                        .mapToObj(id -> Optional.ofNullable(lasers.get(id))
                                .orElseThrow(() ->
                                        new FileFault(file, "laser " + id + " is missing; they are numbered from 0")))
                        .toList(),
                unitM);
    }
}
