package org.scanwright.io.internal.model.stl;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.Wording;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.io.internal.binary.BinaryInput;
import org.scanwright.io.internal.model.FaceCollector;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/** Reads STL files, text or binary. Stored normals are often wrong, so the order of the corners decides a side. */
public final class StlReader {
    private static final int COUNT_AT = 80;
    private static final int HEADER_BYTES = 84;
    public static final int TRIANGLE_BYTES = 50;
    private static final Pattern TEXT_START =
            Pattern.compile("(?is)(solid\\b.*?)?\\b(facet\\s+normal|outer\\s+loop|endsolid)");

    /** Decides for a text file whose name is padded with zeros. */
    private static final Pattern TEXT_FACET = Pattern.compile("(?i)outer\\s+loop\\s+vertex\\s");

    private static final Pattern SOLID_END = Pattern.compile("(?i)end ?solid");

    private StlReader() {}

    /** The surest sign of binary STL: its header may begin with any words, "solid" too. */
    public static boolean hasBinarySize(FileHead head) {
        return head.size >= HEADER_BYTES && head.size == HEADER_BYTES + TRIANGLE_BYTES * declaredCount(head);
    }

    public static boolean isText(FileHead head) {
        String text = head.text();
        // A binary file has a zero in its count, unless it is over 800 MB.
        return (text.lastIndexOf(0, 2 * HEADER_BYTES) < 0
                        || TEXT_FACET.matcher(text).find())
                && TEXT_START.matcher(text).lookingAt();
    }

    private static long declaredCount(FileHead head) {
        return Integer.toUnsignedLong(
                ByteBuffer.wrap(head.bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(COUNT_AT));
    }

    public static void readBinary(FileHead head, FaceCollector faces) {
        if (head.size < HEADER_BYTES) {
            throw new FileFault(head.file, "it is shorter than the 84-byte header of a binary STL file");
        }
        long present = (head.size - HEADER_BYTES) / TRIANGLE_BYTES;
        // Exporters that write as they go may leave the count at 0.
        long count = declaredCount(head) == 0 ? present : declaredCount(head);
        if (count > present) {
            throw new FileFault(
                    head.file,
                    "its header promises " + Wording.count(count, "triangle") + ", but it has room for " + present
                            + ". It is cut short, or is not an STL file");
        }
        if (count < present) {
            faces.sources.warn(head.file + ": its header counts " + Wording.count(count, "triangle")
                    + ", but it has room for " + present + ". The rest was not read");
        }
        try (BinaryInput in = new BinaryInput(head.file, ByteOrder.LITTLE_ENDIAN)) {
            in.skip(HEADER_BYTES);
            FacetNormals normals = new FacetNormals();
            for (long triangle = 0; triangle < count; triangle++) {
                ByteBuffer normal = in.need(3 * Float.BYTES);
                normals.stored.set(normal.getFloat(), normal.getFloat(), normal.getFloat());
                faces.mesh.triangle(vertex(in, faces, normals), vertex(in, faces, normals), vertex(in, faces, normals));
                normals.endFacet();
                in.skip(Short.BYTES);
            }
            normals.warn(faces.sources);
        }
    }

    private static int vertex(BinaryInput in, FaceCollector faces, FacetNormals normals) {
        return vertex(coordinate(in), coordinate(in), coordinate(in), faces, normals);
    }

    private static int vertex(double x, double y, double z, FaceCollector faces, FacetNormals normals) {
        normals.corner(x, y, z);
        return faces.mesh.vertex(x, y, z);
    }

    private static double coordinate(BinaryInput in) {
        float value = in.need(Float.BYTES).getFloat();
        if (!Decimals.isCoordinate(value)) {
            throw in.fault(Decimals.notACoordinate("a coordinate", value));
        }
        return value;
    }

    public static void readText(FileHead head, FaceCollector faces) {
        try (TextLines lines = new TextLines(head)) {
            boolean inLoop = false;
            boolean inSolid = false;
            FacetNormals normals = new FacetNormals();
            while (lines.nextLine()) {
                String line = lines.rest();
                inSolid = (inSolid || line.regionMatches(true, 0, "solid", 0, 5))
                        && !SOLID_END.matcher(line).find();
                inLoop = readLine(lines, faces, normals, inLoop);
            }
            if (inLoop || inSolid) {
                throw lines.fault("the file ends " + (inLoop ? "inside a facet" : "without 'endsolid'")
                        + ". It may have been cut short");
            }
            normals.warn(faces.sources);
        }
    }

    /** Returns whether a facet's corners are still being read at the end of the line. */
    private static boolean readLine(TextLines lines, FaceCollector faces, FacetNormals normals, boolean startsInLoop) {
        boolean inLoop = startsInLoop;
        boolean inName = false;
        while (lines.hasWord()) {
            String word = lines.word().toLowerCase(Locale.ROOT);
            if (word.equals("solid") && !inName) {
                String name = lines.rest().split("(?i)\\s*\\bfacet\\b|\0", 2)[0];
                faces.beginPart(name.isEmpty() ? List.of() : List.of(name), "");
            }
            inName = word.endsWith("solid") || (inName && !word.equals("facet"));
            if (inName) {
                continue;
            }
            if (word.equals("vertex")) {
                faces.corner(
                        vertex(lines.coordinate("x"), lines.coordinate("y"), lines.coordinate("z"), faces, normals),
                        MeshBuilder.NO_UV);
                inLoop = true;
            } else if (inLoop && (word.equals("endloop") || word.equals("endfacet"))) {
                faces.endFace(lines::fault);
                normals.endFacet();
                inLoop = false;
            } else if (inLoop) {
                throw lines.fault("expected 'vertex' or 'endloop', got " + TextLines.quote(word));
            } else if (word.equals("normal")) {
                readNormal(lines, normals);
            }
        }
        return inLoop;
    }

    /** It may be missing, or be anything that a program prints for 0 / 0. */
    private static void readNormal(TextLines lines, FacetNormals normals) {
        String[] words = StringUtils.split(lines.rest(), null, 4);
        for (int axis = 0; axis < Math.min(3, words.length); axis++) {
            normals.stored.setComponent(
                    axis, Decimals.isNumber(words[axis]) ? Decimals.parse(words[axis]) : Double.NaN);
        }
    }
}
