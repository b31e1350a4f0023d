package org.scanwright.io.internal.model.terrain;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.lang3.math.NumberUtils;
import org.scanwright.FileFault;
import org.scanwright.io.internal.model.ModelSources;
import org.scanwright.io.internal.text.Decimals;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** What GDAL notes in XML about a raster and its first band: in a TIFF's tag, or in an .aux.xml file beside it. */
final class GdalMetadata {
    private static final int DEEPEST = 100;
    private static final int MOST_BANDS = 1 << 16;

    /** Counted from 0. */
    final BitSet alphaBands = new BitSet();

    private final Path file;
    // By lower-case name. The tag's roles and the file's elements are named alike.
    private final Map<String, String> items = new HashMap<>();

    /** The XML may be empty. If it is damaged, it counts as empty, with a warning. */
    GdalMetadata(Path file, String xml, ModelSources sources) {
        this.file = file;
        if (xml.isBlank()) {
            return;
        }
        try {
            children(parse(xml)).forEach(element -> note(element, sources));
        } catch (SAXException | IOException | ParserConfigurationException e) {
            sources.warn(file + ": its GDAL metadata are not valid XML, so any scale, offset or unit of the heights "
                    + "there is not applied: " + e.getMessage());
        }
    }

    private static Element parse(String xml) throws SAXException, IOException, ParserConfigurationException {
        DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        factory.setAttribute("jdk.xml.maxElementDepth", DEEPEST);
        DocumentBuilder builder = factory.newDocumentBuilder();
        builder.setErrorHandler(new DefaultHandler());
        return builder.parse(new InputSource(new StringReader(xml.strip()))).getDocumentElement();
    }

    private static List<Element> children(Element parent) {
        NodeList nodes = parent.getChildNodes();
        return IntStream.range(0, nodes.getLength())
                .mapToObj(nodes::item)
                .filter(Element.class::isInstance)
                .map(Element.class::cast)
                .toList();
    }

    private void note(Element element, ModelSources sources) {
        String tag = element.getTagName();
        if (tag.equals("Item") && element.hasAttribute("role")) {
            note(NumberUtils.toInt(element.getAttribute("sample"), -1), element.getAttribute("role"), element);
        } else if (tag.equals("PAMRasterBand")) {
            int band = NumberUtils.toInt(element.getAttribute("band")) - 1;
            children(element).forEach(child -> note(band, child.getTagName(), child));
        } else if (tag.equals("SRS") || tag.equals("GeoTransform")) {
            note(0, tag, element);
        } else if (tag.equals("GCPList")
                || element.getElementsByTagName("SourceGCPs").getLength() > 0) {
            sources.warn(file + ": its ground control points are not applied. To apply them, use gdalwarp");
        } else if (element.getAttribute("name").equals("NODATA_VALUES")) {
            sources.warn(file + ": its NODATA_VALUES are not applied. Set one value with gdal_translate -a_nodata");
        }
    }

    private void note(int band, String name, Element element) {
        String value = element.getTextContent().strip();
        if (name.equalsIgnoreCase("ColorInterp") && value.equalsIgnoreCase("alpha") && band > 0 && band < MOST_BANDS) {
            alphaBands.set(band);
        } else if (band == 0 && !value.isEmpty()) {
            items.put(name.toLowerCase(Locale.ROOT), value);
        }
    }

    private Optional<String> text(String name) {
        return Optional.ofNullable(items.get(name));
    }

    Optional<String> unit() {
        return text("unittype");
    }

    /** The coordinate system, as well-known text. */
    Optional<String> wkt() {
        return text("srs");
    }

    Optional<Double> noData() {
        return text("nodatavalue").map(word -> number(word, "the nodata value"));
    }

    Optional<HeightScale> heightScale() {
        return Optional.of(new HeightScale(finite("scale", 1), finite("offset", 0)))
                .filter(scale -> !scale.isNone());
    }

    /** The x of the first pixel's outer corner and its steps with the column and the row, and then the same for y. */
    Optional<double[]> geoTransform() {
        return text("geotransform").map(list -> {
            double[] numbers = Arrays.stream(list.split("\\s*,\\s*", -1))
                    .mapToDouble(word -> number(word, "each part of GeoTransform"))
                    .toArray();
            if (numbers.length != 6) {
                throw new FileFault(file, "GeoTransform needs 6 numbers, got " + numbers.length);
            }
            return numbers;
        });
    }

    private double finite(String name, double otherwise) {
        double value =
                text(name).map(word -> number(word, "the band's " + name)).orElse(otherwise);
        if (!Decimals.isCoordinate(value)) {
            throw new FileFault(file, Decimals.notACoordinate("the band's " + name, value));
        }
        return value;
    }

    private double number(String word, String what) {
        if (!Decimals.isNumber(word)) {
            throw new FileFault(file, Decimals.notANumber(what, word));
        }
        return Decimals.parse(word);
    }
}
