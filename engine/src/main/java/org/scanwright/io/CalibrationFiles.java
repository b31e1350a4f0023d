package org.scanwright.io;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.Words;
import org.scanwright.instrument.Calibration;
import org.scanwright.io.internal.Decimals;
import org.scanwright.io.internal.FileHead;
import org.scanwright.io.internal.TextFiles;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.constructor.ConstructYamlNull;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;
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

    private final Path file;

    private CalibrationFiles(Path file) {
        this.file = file;
    }

    public static Calibration read(Path file) {
        FileHead head = new FileHead(file);
        head.refuseEmpty();
        head.refuseImpostors();
        String text = TextFiles.read(file).replace('\u00a0', ' ');
        CalibrationFiles reader = new CalibrationFiles(file);
        return text.stripLeading().startsWith("<") ? reader.xml(text.stripLeading()) : reader.yaml(text);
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

    private Calibration yaml(String text) {
        Object root;
        try {
            LoadSettings settings = LoadSettings.builder()
                    .setSchema(new FailsafeSchema())
                    // That schema knows an empty value, but cannot load one.
                    .setTagConstructors(Map.of(Tag.NULL, new ConstructYamlNull()))
                    .setMaxAliasesForCollections(MOST_ALIASES)
                    .build();
            String yaml = text.replaceFirst("^%YAML:.*", "").replace("\t", "  ");
            refuseDepth(new Parse(settings).parseString(yaml));
            root = new Load(settings).loadFromString(yaml);
        } catch (MarkedYamlEngineException e) {
            throw new FileFault(
                    file,
                    "line " + e.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1),
                    "this is not valid YAML: " + e.getProblem());
        } catch (YamlEngineException e) {
            throw new FileFault(file, "this is not valid YAML: " + e.getMessage());
        }
        if (!(root instanceof Map<?, ?> top && top.get("lasers") instanceof List<?> items)) {
            throw new FileFault(file, "this is not a calibration: it has no list named lasers");
        }
        Map<Integer, Calibration.Laser> lasers = new TreeMap<>();
        for (int i = 0; i < items.size(); i++) {
            Map<?, ?> item = items.get(i) instanceof Map<?, ?> map ? map : Map.of();
            Fields fields = new Fields(
                    "laser entry " + (i + 1), key -> item.get(key) == null ? null : String.valueOf(item.get(key)));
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
                            fields.number("dist_correction_y", 0)));
        }
        Fields whole = new Fields("the file", key -> top.get(key) == null ? null : String.valueOf(top.get(key)));
        if (whole.number("num_lasers", lasers.size()) > lasers.size()) {
            throw new FileFault(
                    file,
                    "num_lasers is " + top.get("num_lasers") + ", but the file lists " + lasers.size()
                            + ". It may have been cut short");
        }
        return finished(
                lasers,
                (int) whole.number("num_lasers", lasers.size()),
                whole.number("distance_resolution", Double.NaN));
    }

    private Calibration xml(String text) {
        Element root = parse(text);
        List<Element> enabled = all(root, "enabled_").stream()
                .flatMap(list -> all(list, "item").stream())
                .toList();
        Map<Integer, Calibration.Laser> lasers = new TreeMap<>();
        for (Element point : all(root, "px")) {
            Fields fields = fields("laser entry " + (lasers.size() + 1), point);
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
                                .filter(i ->
                                        !enabled.get(i).getTextContent().strip().equals("0"))
                                .max()
                                .orElse(-1);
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

    private Fields fields(String place, Element parent) {
        return new Fields(
                place,
                tag -> all(parent, tag).stream()
                        .findFirst()
                        .map(Element::getTextContent)
                        .orElse(null));
    }

    /** Named numbers, whichever the syntax. */
    private final class Fields {
        private final String place;
        private final Function<String, @Nullable String> texts;

        Fields(String place, Function<String, @Nullable String> texts) {
            this.place = place;
            this.texts = texts;
        }

        double number(String key, double otherwise) {
            return texts.apply(key) == null ? otherwise : required(key);
        }

        double required(String key) {
            String text = Objects.requireNonNullElse(texts.apply(key), "").strip();
            if (!Decimals.isNumber(text) || !Double.isFinite(Decimals.parse(text))) {
                throw new FileFault(file, place, text.isEmpty() ? "it has no " + key : Decimals.notANumber(key, text));
            }
            return Decimals.parse(text);
        }
    }

    private void put(Map<Integer, Calibration.Laser> lasers, double id, Calibration.Laser laser) {
        if (id != (int) id || lasers.put((int) id, laser) != null) {
            throw new FileFault(file, "the laser number " + Words.number(id) + " is not whole, or is given twice");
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
