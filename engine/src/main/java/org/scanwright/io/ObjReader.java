package org.scanwright.io;

import org.scanwright.base.FileFault;

/**
 * Reads the vertices and faces of a Wavefront OBJ file. The de.javagl library keeps floats, which are half a metre
 * apart at map coordinates.
 */
final class ObjReader {
    private final TextLines lines;
    private final FaceCollector faces;
    // A face may name a vertex that comes later, so the highest number is checked at the end.
    private int highestVertex;
    private long highestVertexLine;
    // The line of the latest face, if its last corner lacks the parts that the one before has.
    private long cutAtLine;

    private ObjReader(TextLines lines, FaceCollector faces) {
        this.lines = lines;
        this.faces = faces;
    }

    static void read(FileHead head, FaceCollector faces) {
        try (TextLines lines = new TextLines(head)) {
            ObjReader reader = new ObjReader(lines, faces);
            while (lines.nextLine()) {
                reader.readStatement();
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
        }
    }

    private void readStatement() {
        String keyword = lines.word();
        // Names and paths may end in a backslash, so only statements that are read can continue on the next line.
        switch (keyword) {
            case "v" -> {
                lines.applyObjRules();
                faces.vertex(lines.number("x"), lines.number("y"), lines.number("z"), lines::fault);
            }
            case "f", "fo" -> {
                lines.applyObjRules();
                String before = "";
                while (lines.hasWord()) {
                    String corner = lines.word();
                    faces.corner(vertex(corner));
                    cutAtLine = before.indexOf('/') >= 0 && corner.indexOf('/') < 0 ? lines.lineNumber() : 0;
                    before = corner;
                }
                faces.endFace(lines::fault);
            }
            case "surf" -> throw lines.fault("free-form surfaces cannot be read. Export the model as polygons");
            default -> refuseGluedStatement(keyword);
        }
    }

    /** Skipping a damaged vertex would silently shift all later ones. */
    private void refuseGluedStatement(String keyword) {
        boolean vertexOrFace = keyword.charAt(0) == 'v' || keyword.charAt(0) == 'f';
        if (vertexOrFace && keyword.length() > 1 && !Character.isLetter(keyword.charAt(1))) {
            throw lines.fault("a space must follow '" + keyword.charAt(0) + "', got " + TextLines.quote(keyword));
        }
    }

    /** A corner is v, v/vt, v//vn or v/vt/vn. Vertices count from 1, or back from the latest if negative. */
    private int vertex(String corner) {
        int slash = corner.indexOf('/');
        int number;
        try {
            number = Integer.parseInt(corner, 0, slash < 0 ? corner.length() : slash, 10);
        } catch (NumberFormatException e) {
            throw lines.fault("a face's corner must be a vertex number, got " + TextLines.quote(corner));
        }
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
}
