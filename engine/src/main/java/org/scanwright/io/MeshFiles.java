package org.scanwright.io;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.scanwright.base.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.geometry.Mesh;

/** Reads OBJ, PLY and STL meshes. A file's content decides its format; the extension only settles doubt. */
public final class MeshFiles {
    private static final Pattern OBJ_VERTEX = Pattern.compile("(?m)^[ \\t]*v[ \\t]+[-+.\\d]");

    private MeshFiles() {}

    public static Mesh read(Path file) {
        return read(file, warning -> System.err.println("warning: " + warning));
    }

    /** The mesh keeps the file's own units and axes. */
    public static Mesh read(Path file, Consumer<String> warnings) {
        FileHead head = new FileHead(file);
        if (head.size == 0) {
            throw new FileFault(file, "the file is empty");
        }
        FaceCollector faces = new FaceCollector(file, warnings);
        readerFor(head).accept(head, faces);
        return faces.build();
    }

    private static BiConsumer<FileHead, FaceCollector> readerFor(FileHead head) {
        if (StlReader.hasBinarySize(head)) {
            return StlReader::readBinary;
        }
        if (PlyHeader.recognises(head)) {
            return PlyMeshReader::read;
        }
        if (StlReader.isText(head)) {
            return StlReader::readText;
        }
        if (OBJ_VERTEX.matcher(head.text()).find()) {
            return ObjReader::read;
        }
        head.refuseImpostors();
        String extension = UserPaths.extension(head.file);
        boolean binary = head.text().indexOf(0) >= 0;
        if (extension.equals("obj") && !binary) {
            return ObjReader::read;
        }
        if (extension.equals("stl") && binary) {
            return StlReader::readBinary;
        }
        throw new FileFault(
                head.file,
                "this is not an OBJ, PLY or STL mesh: it begins "
                        + TextLines.quote(head.text().lines().findFirst().orElse("")));
    }
}
