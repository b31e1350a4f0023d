package org.scanwright.io.internal.model.ply;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.io.ImageChoice;
import org.scanwright.io.internal.cloud.ply.PlyHeader;
import org.scanwright.io.internal.cloud.ply.PlyRows;
import org.scanwright.io.internal.model.FaceCollector;
import org.scanwright.io.internal.model.MaterialSource;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;
import org.scanwright.scene.Color;
import org.scanwright.scene.Texture;

/** Reads the vertices, faces and triangle strips of a PLY file, with their colours and textures. */
public final class PlyMeshReader {
    private static final int STRIP_BREAK = -1;
    private static final List<List<String>> UV_NAMES = List.of(
            List.of("s", "t"), List.of("u", "v"), List.of("texture_u", "texture_v"), List.of("texture_s", "texture_t"));

    private final PlyRows ply;
    private final FaceCollector faces;
    private final List<String> textureFiles;
    // If vertices have texture coordinates, those have the vertices' numbers.
    private final int[] vertexUv;

    private PlyMeshReader(PlyRows ply, FaceCollector faces) {
        this.ply = ply;
        this.faces = faces;
        textureFiles = ply.header.textureFiles();
        vertexUv = UV_NAMES.stream()
                .map(ply.vertices::placesOf)
                .filter(places -> places.length > 0)
                .findFirst()
                .orElse(new int[0]);
    }

    public static void read(FileHead head, FaceCollector faces) {
        try (PlyRows ply = new PlyRows(head)) {
            for (String name : ply.header.textureFiles()) {
                MaterialSource material = new MaterialSource(name);
                material.images.put(
                        ImageChoice.Slot.DIFFUSE,
                        () -> faces.sources.image(name, head.file).map(Texture::new));
                faces.materials.put(name, material);
            }
            PlyMeshReader reader = new PlyMeshReader(ply, faces);
            reader.useTexture(0);
            ply.header.elements().forEach(reader::readElement);
            ply.values.endFile();
        }
    }

    private void useTexture(double number) {
        faces.beginPart(List.of(), number >= 0 && number < textureFiles.size() ? textureFiles.get((int) number) : "");
    }

    private void readElement(PlyHeader.Element element) {
        if (element.equals(ply.vertices)) {
            readVertices(element);
        } else if (element.name().equals("face")) {
            readFaces(element);
        } else if (element.name().equals("tristrips")) {
            PlyHeader.Property corners = cornerList(element);
            ply.read(element, row -> {}, (list, length) -> {
                if (list.equals(corners)) {
                    readStrips(list, length);
                } else {
                    ply.skipList(list, length);
                }
            });
        } else {
            if (element.count() > 0 && (element.name().equals("edge") || cornerList(element) != null)) {
                faces.sources.warn(faces.sources.model + ": its element " + TextLines.quote(element.name())
                        + " is left out. Only 'face' and 'tristrips' make a surface");
            }
            ply.skip(element);
        }
    }

    private void readVertices(PlyHeader.Element element) {
        int[] at = element.placesOf(Columns.POSITION);
        int[] color = element.placesOf(Columns.COLOR);
        Consumer<double[]> rows = row -> {
            faces.vertex(row[at[0]], row[at[1]], row[at[2]], ply.values::fault);
            if (color.length > 0) {
                faces.colorLatestVertex(row[color[0]], row[color[1]], row[color[2]]);
            }
            if (vertexUv.length > 0) {
                faces.mesh.uv(row[vertexUv[0]], 1 - row[vertexUv[1]]);
            }
        };
        ply.read(element, rows, ply::skipList);
        if (color.length > 0) {
            faces.applyVertexColors(largest -> element.colorFactor(Columns.RED, largest));
        }
    }

    /** The list named vertex_indices or the like, or else the first list. */
    private static PlyHeader.@Nullable Property cornerList(PlyHeader.Element element) {
        return element.properties().stream()
                .filter(property -> property.lengthType() != null)
                .min(Comparator.comparing(property -> !property.name().startsWith("vertex_ind")))
                .orElse(null);
    }

    private void readFaces(PlyHeader.Element element) {
        PlyHeader.Property corners = cornerList(element);
        // MeshLab writes white faces beside the vertex colours that it shows.
        int[] color = ply.vertices.placesOf(Columns.COLOR).length > 0 ? new int[0] : element.placesOf(Columns.COLOR);
        double perLevel = color.length > 0 ? element.colorFactor(Columns.RED, 1) / 255 : 0;
        int texture = element.scalars().indexOf("texnumber");
        Consumer<double[]> rows = row -> {
            if (texture >= 0) {
                useTexture(row[texture]);
            }
            if (corners != null && faces.endFace(ply.values::fault) && color.length > 0) {
                faces.mesh.colorFace(
                        Color.ofShares(perLevel * row[color[0]], perLevel * row[color[1]], perLevel * row[color[2]])
                                .argb());
            }
        };
        ply.read(element, rows, (list, length) -> {
            if (list.equals(corners)) {
                for (int i = 0; i < length; i++) {
                    corner(vertex(ply.values.next(list.type())));
                }
            } else if (list.name().equals("texcoord") && length % 2 == 0 && vertexUv.length == 0) {
                for (int i = 0; i < length / 2; i++) {
                    faces.textureCorner(
                            i, faces.mesh.uv(ply.values.next(list.type()), 1 - ply.values.next(list.type())));
                }
            } else {
                ply.skipList(list, length);
            }
        });
    }

    private void corner(int vertex) {
        faces.corner(vertex, vertexUv.length > 0 ? vertex : MeshBuilder.NO_UV);
    }

    private void readStrips(PlyHeader.Property list, int length) {
        int older = STRIP_BREAK;
        int newer = STRIP_BREAK;
        int inStrip = 0;
        for (int i = 0; i < length; i++) {
            double value = ply.values.next(list.type());
            int next = value == STRIP_BREAK ? STRIP_BREAK : vertex(value);
            if (older != STRIP_BREAK && newer != STRIP_BREAK && next != STRIP_BREAK) {
                // Every second triangle of a strip runs the other way round.
                corner(inStrip % 2 == 0 ? older : newer);
                corner(inStrip % 2 == 0 ? newer : older);
                corner(next);
                faces.endFace(ply.values::fault);
            }
            inStrip = next == STRIP_BREAK ? 0 : inStrip + 1;
            older = newer;
            newer = next;
        }
    }

    private int vertex(double number) {
        if (number < 0 || number >= ply.vertices.count() || number != (int) number) {
            throw ply.values.fault("this face names vertex " + Wording.number(number) + ", but they run from 0 to "
                    + (ply.vertices.count() - 1));
        }
        return (int) number;
    }
}
