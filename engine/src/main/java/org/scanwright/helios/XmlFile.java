package org.scanwright.helios;

import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.io.internal.text.TextFiles;

/** Parses an XML file. It reads no DTD and expands no entity, so a file cannot make it open anything else. */
final class XmlFile {
    private static final int DEEPEST = 100;
    private static final Pattern DECLARATION = Pattern.compile("<\\?xml\\s[^>]*>");
    private static final Pattern GLUED_ATTRIBUTE = Pattern.compile("(=\\s*+\"[^\"]*+\")([A-Za-z])?");
    private static final Pattern BARE_AMPERSAND = Pattern.compile("&(?!#?\\w++;)");

    private XmlFile() {}

    /** Returns the root. */
    static Element read(Path file, Consumer<String> warnings) {
        String text = mended(TextFiles.read(file));
        if (text.isBlank()) {
            throw new FileFault(file, "the file is empty");
        }
        TextFiles.refuseEntities(file, text);
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        try {
            return tree(factory.createXMLStreamReader(new StringReader(text)), file, warnings);
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
            throw new FileFault(
                    file,
                    "line " + Math.max(1, line),
                    "this is not well-formed XML. "
                            + String.valueOf(e.getMessage()).replaceFirst("(?s).*?Message: ", ""));
        }
    }

    /** HELIOS++'s parser lets slips pass that XML forbids, so real files have them. The lines keep their numbers. */
    private static String mended(String text) {
        StringBuilder kept = new StringBuilder();
        int from = 0;
        for (int open = text.indexOf("<!--");
                open >= 0 && text.indexOf("-->", open) >= 0;
                open = text.indexOf("<!--", from)) {
            kept.append(text, from, open);
            from = text.indexOf("-->", open) + "-->".length();
            kept.append(linesOf(text.substring(open, from)));
        }
        String bare = DECLARATION
                .matcher(kept.append(text, from, text.length()))
                .replaceFirst(found -> linesOf(found.group()));
        String spaced = GLUED_ATTRIBUTE.matcher(bare).replaceAll(found -> found.group(2) == null ? "$1" : "$1 $2");
        return BARE_AMPERSAND.matcher(spaced).replaceAll("&amp;");
    }

    private static String linesOf(String text) {
        return "\n".repeat(StringUtils.countMatches(text, '\n'));
    }

    /** HELIOS++ looks at nothing after the root. */
    private static void warnOfRest(XMLStreamReader xml, Path file, Consumer<String> warnings) {
        String place = file + ", line " + xml.getLocation().getLineNumber();
        String root = xml.getLocalName();
        try {
            while (xml.hasNext()) {
                xml.next();
            }
        } catch (XMLStreamException e) {
            warnings.accept(place + ": what follows </" + root + "> has no effect");
        }
    }

    private static Element tree(XMLStreamReader xml, Path file, Consumer<String> warnings) throws XMLStreamException {
        Element top = new Element(file, 1, "", Map.of(), warnings);
        Deque<Element> open = new ArrayDeque<>(List.of(top));
        while (xml.hasNext()) {
            // Once a tag has been read, the reader is at its end, which may be lines further down.
            int line = xml.getLocation().getLineNumber();
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                Map<String, String> attributes = new LinkedHashMap<>();
                for (int i = 0; i < xml.getAttributeCount(); i++) {
                    attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
                }
                Element element = new Element(
                        file,
                        open.size() == 1 ? xml.getLocation().getLineNumber() : line,
                        xml.getLocalName(),
                        attributes,
                        warnings);
                if (open.size() > DEEPEST) {
                    throw element.fault("is nested more than " + DEEPEST + " deep");
                }
                open.element().adopt(element);
                open.push(element);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
                if (open.size() == 1) {
                    warnOfRest(xml, file, warnings);
                    break;
                }
            } else if (xml.isCharacters()) {
                open.element().append(xml.getText());
            }
        }
        return top.children().get(0);
    }
}
