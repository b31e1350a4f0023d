package org.scanwright.io.internal.model.obj;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.io.internal.model.FaceCollector;
import org.scanwright.io.internal.model.ModelSources;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/**
 * Reads a Wavefront OBJ file with its materials. The de.javagl library keeps floats, which are half a metre apart at map
 * coordinates.
 */
public final class ObjReader {
    /** Normals, settings for rendering, and the parts of a free-form statement, which is reported by itself. */
    private static final Set<String> WITHOUT_EFFECT = Set.of(("vn vp s mg lod bevel c_interp d_interp maplib usemap "
                    + "shadow_obj trace_obj ctech stech cstype deg bmat step parm trim hole scrv sp end con")
            .split(" ", -1));

    private final TextLines lines;
    private final FaceCollector faces;
    private final ModelSources sources;
    private final Function<String, FileFault> here;
    private final double[] row = new double[3];
    // A face may name a vertex that comes later, so the highest number is checked at the end.
    private int highestVertex;
    private long highestVertexLine;
    private int highestUv;
    // The line of the latest face, if its last corner lacks the parts that the one before has.
    private long cutAtLine;

    private String object = "";
    private List<String> groups = List.of();
    private String material = "";
    private boolean missesLibrary;
    private boolean metUnknownStatement;

    private ObjReader(TextLines lines, FaceCollector faces) {
        this.lines = lines;
        this.faces = faces;
        sources = faces.sources;
        here = lines::fault;
    }

    public static void read(FileHead head, FaceCollector faces) {
        try (TextLines lines = new TextLines(head)) {
            ObjReader reader = new ObjReader(lines, faces);
            while (reader.readPlainRow() || reader.readLine()) {
                Cancelled.check();
            }
            if (reader.cutAtLine > 0 && reader.cutAtLine == lines.lineNumber()) {
                throw lines.fault("the file ends inside a face. It may have been cut short");
            }
            if (reader.highestVertex > faces.mesh.vertexCount()) {
                throw new FileFault(
                        head.file,
                        "line " + reader.highestVertexLine,
                        "this face names vertex " + reader.highestVertex + ", but the file has only "
                                + faces.mesh.vertexCount());
            }
            reader.warnOfUnknownMaterials();
            if (faces.mesh.uvCount() > 0 && reader.highestUv > faces.mesh.uvCount()) {
                faces.sources.warn(
                        head.file + ": a face names texture coordinate " + reader.highestUv + ", but the file has only "
                                + faces.mesh.uvCount() + ". Such faces get no colour or mask from a texture");
            }
        }
    }

    /** Most lines are a bare vertex or triangle, and take this short way. False for any other. */
    private boolean readPlainRow() {
        char keyword = lines.peekRow(row);
        if (keyword == 'v') {
            lines.skipRow();
            faces.vertex(row[0], row[1], row[2], here);
        } else if (keyword == 'f' && lines.isRowWhole() && isKnown(row[0]) && isKnown(row[1]) && isKnown(row[2])) {
            lines.skipRow();
            faces.corner((int) row[0] - 1, MeshBuilder.NO_UV);
            faces.corner((int) row[1] - 1, MeshBuilder.NO_UV);
            faces.corner((int) row[2] - 1, MeshBuilder.NO_UV);
            faces.endFace(here);
        } else {
            return false;
        }
        return true;
    }

    private boolean isKnown(double vertex) {
        return vertex >= 1 && vertex <= faces.mesh.vertexCount();
    }

    /** False at the end of the file. */
    private boolean readLine() {
        boolean found = lines.nextLine();
        if (found) {
            readStatement();
        }
        return found;
    }

    private void readStatement() {
        String keyword = lines.word();
        // Names and paths may hold a '#' or end in a backslash, so only numbers get the rules for those.
        switch (keyword) {
            case "v" -> readVertex();
            case "vt" -> {
                lines.applyObjRules();
                faces.mesh.uv(lines.number("u"), 1 - (lines.hasWord() ? lines.number("v") : 0));
            }
            case "f", "fo" -> readFace();
            case "o", "g", "usemtl" -> readName(keyword);
            case "mtllib" -> readLibraries(lines.rest());
            case "surf" -> throw lines.fault("free-form surfaces cannot be read. Export the model as polygons");
            case "p", "l", "curv", "curv2" -> {
                lines.applyObjRules();
                sources.warn(sources.model + ": its points and lines have no surface, and are left out");
            }
            default -> passOver(keyword);
        }
    }

    private void passOver(String keyword) {
        refuseGluedStatement(keyword);
        if (WITHOUT_EFFECT.contains(keyword)) {
            lines.applyObjRules();
        } else if (Character.isLetter(keyword.charAt(0)) && !metUnknownStatement) {
            metUnknownStatement = true;
            sources.warn(sources.model + ", line " + lines.lineNumber() + ": the statement " + TextLines.quote(keyword)
                    + " is not read, nor is any later one that is not known");
        }
    }

    /** Three more numbers are a colour. One more is a weight, which only curves use. */
    private void readVertex() {
        lines.applyObjRules();
        faces.vertex(lines.number("x"), lines.number("y"), lines.number("z"), here);
        if (lines.hasWord()) {
            List<String> more = lines.words();
            if (more.size() >= 3) {
                faces.colorLatestVertex(
                        lines.number(more.get(0), "red"),
                        lines.number(more.get(1), "green"),
                        lines.number(more.get(2), "blue"));
            } else if (Decimals.isNumber(more.get(0)) && Decimals.parse(more.get(0)) != 1) {
                sources.warn(sources.model + ": its vertices have a fourth number. By the format that is a weight for "
                        + "curves, so x, y and z are not divided by it");
            }
        }
    }

    /** A corner is v, v/vt, v//vn or v/vt/vn. */
    private void readFace() {
        lines.applyObjRules();
        boolean hadSlash = false;
        while (lines.hasWord()) {
            String corner = lines.word();
            int slash = corner.indexOf('/');
            faces.corner(
                    vertex(corner, slash < 0 ? corner.length() : slash),
                    slash < 0 ? MeshBuilder.NO_UV : uv(corner, slash + 1));
            cutAtLine = hadSlash && slash < 0 ? lines.lineNumber() : 0;
            hadSlash = slash >= 0;
        }
        faces.endFace(here);
    }

    /** Vertices count from 1, or back from the latest if negative. */
    private int vertex(String corner, int end) {
        int number = whole(corner, 0, end);
        if (number == 0) {
            throw lines.fault("this face names vertex 0, but OBJ counts from 1");
        }
        if (number < -faces.mesh.vertexCount()) {
            throw lines.fault(
                    "this face names vertex " + number + ", but only " + faces.mesh.vertexCount() + " come before it");
        }
        if (number > highestVertex) {
            highestVertex = number;
            highestVertexLine = lines.lineNumber();
        }
        return number > 0 ? number - 1 : faces.mesh.vertexCount() + number;
    }

    /** Exporters write 0, or numbers of coordinates that they left out. Such a corner simply has none. */
    private int uv(String corner, int start) {
        int slash = corner.indexOf('/', start);
        int end = slash < 0 ? corner.length() : slash;
        int number = start == end ? 0 : whole(corner, start, end);
        highestUv = Math.max(highestUv, number);
        return Math.max(MeshBuilder.NO_UV, number >= 0 ? number - 1 : faces.mesh.uvCount() + number);
    }

    private int whole(String corner, int start, int end) {
        try {
            return Integer.parseInt(corner, start, end, 10);
        } catch (NumberFormatException e) {
            throw lines.fault("a face's corner must be a vertex number, got " + TextLines.quote(corner));
        }
    }

    private void readName(String keyword) {
        String name = lines.rest();
        switch (keyword) {
            case "o" -> {
                object = name;
                groups = List.of();
            }
            // By the format these are several groups, but exporters also write one name with spaces.
            case "g" ->
                groups = Stream.concat(Stream.of(name), lines.words().stream()).toList();
            default -> material = name;
        }
        faces.beginPart(
                Stream.concat(groups.stream(), Stream.of(object))
                        .filter(group -> !group.isEmpty())
                        .distinct()
                        .toList(),
                material);
    }

    /** The line names one file, perhaps with spaces, or several. */
    private void readLibraries(String line) {
        Path obj = sources.model;
        for (String name : line.split("(?i)(?<=\\.mtl\"?)\\s+(?!$)", -1)) {
            if (name.startsWith("#")) {
                return;
            }
            // Renaming a model and its library leaves the old name inside.
            String namesake = UserPaths.stem(obj) + ".mtl";
            Optional<Path> library = sources.find(name, obj)
                    .or(() -> ModelSources.isRemote(name) ? Optional.empty() : sources.find(namesake, obj));
            library.ifPresent(file -> MtlReader.read(file, sources, faces.materials));
            if (library.isEmpty()) {
                missesLibrary = true;
                sources.warn(obj + ", line " + lines.lineNumber() + ": the material file " + ModelSources.absence(name)
                        + ". Its materials keep their names, but are grey and have no masks");
            }
        }
    }

    /** Without any library, materials are just names. */
    private void warnOfUnknownMaterials() {
        List<String> unknown = faces.materialsUsed()
                .filter(name -> !faces.materials.containsKey(name) && !name.matches("(?i)|\\(null\\)|none|default"))
                .map(TextLines::quote)
                .toList();
        if (!unknown.isEmpty() && !missesLibrary && !faces.materials.isEmpty()) {
            sources.warn(
                    sources.model + ": its material file lacks " + Wording.some(unknown, 5) + ", which will be grey");
        }
    }

    /** Skipping a damaged vertex would silently shift all later ones. */
    private void refuseGluedStatement(String keyword) {
        // One zero may just end a C program's text. A run of them is what a broken download leaves.
        if (keyword.contains("\0\0\0\0")) {
            throw lines.fault("here the file holds zero bytes in place of text. It may not have been copied whole");
        }
        boolean vertexOrFace = keyword.charAt(0) == 'v' || keyword.charAt(0) == 'f';
        if (vertexOrFace && keyword.length() > 1 && !Character.isLetter(keyword.charAt(1))) {
            throw lines.fault("a space must follow '" + keyword.charAt(0) + "', got " + TextLines.quote(keyword));
        }
    }
}
