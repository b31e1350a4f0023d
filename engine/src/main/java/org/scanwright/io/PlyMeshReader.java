package org.scanwright.io;

import java.util.Comparator;
import org.scanwright.base.Words;
import org.scanwright.cloud.Columns;

/** Reads the vertices, faces and triangle strips of a PLY file. */
final class PlyMeshReader {
    private static final int STRIP_BREAK = -1;

    private final PlyRows ply;
    private final FaceCollector faces;

    private PlyMeshReader(PlyRows ply, FaceCollector faces) {
        this.ply = ply;
        this.faces = faces;
    }

    static void read(FileHead head, FaceCollector faces) {
        try (PlyRows ply = new PlyRows(head)) {
            ply.header.elements().forEach(new PlyMeshReader(ply, faces)::readElement);
            ply.values.endFile();
        }
    }

    private void readElement(PlyHeader.Element element) {
        if (element.equals(ply.vertices)) {
            int x = element.scalars().indexOf(Columns.X);
            int y = element.scalars().indexOf(Columns.Y);
            int z = element.scalars().indexOf(Columns.Z);
            ply.read(element, row -> faces.vertex(row[x], row[y], row[z], ply.values::fault), ply::skipList);
        } else if (element.name().equals("face")) {
            readCorners(element, this::readFace);
        } else if (element.name().equals("tristrips")) {
            readCorners(element, this::readStrips);
        } else {
            ply.skip(element);
        }
    }

    /** The corners are the list named vertex_indices or the like, or else the first list. */
    private void readCorners(PlyHeader.Element element, PlyRows.ListReader reader) {
        PlyHeader.Property corners = element.properties().stream()
                .filter(property -> property.lengthType() != null)
                .min(Comparator.comparing(property -> !property.name().startsWith("vertex_ind")))
                .orElse(null);
        ply.read(element, row -> {}, (list, length) -> {
            if (list.equals(corners)) {
                reader.read(list, length);
            } else {
                ply.skipList(list, length);
            }
        });
    }

    private void readFace(PlyHeader.Property list, int length) {
        for (int i = 0; i < length; i++) {
            faces.corner(vertex(ply.values.next(list.type())));
        }
        faces.endFace(ply.values::fault);
    }

    private void readStrips(PlyHeader.Property list, int length) {
        int older = STRIP_BREAK;
        int newer = STRIP_BREAK;
        for (int i = 0; i < length; i++) {
            double value = ply.values.next(list.type());
            int next = value == STRIP_BREAK ? STRIP_BREAK : vertex(value);
            if (older != STRIP_BREAK && newer != STRIP_BREAK && next != STRIP_BREAK) {
                faces.corner(older);
                faces.corner(newer);
                faces.corner(next);
                faces.endFace(ply.values::fault);
            }
            older = newer;
            newer = next;
        }
    }

    private int vertex(double number) {
        if (number < 0 || number >= ply.vertices.count() || number != (int) number) {
            throw ply.values.fault("this face names vertex " + Words.number(number) + ", but they run from 0 to "
                    + (ply.vertices.count() - 1));
        }
        return (int) number;
    }
}
