package org.scanwright.io.internal.cloud.ply;

import java.util.function.Consumer;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextLines;

/** Walks through the rows of a PLY file, for the readers of meshes and of clouds. */
public final class PlyRows implements AutoCloseable {
    public final PlyHeader header;
    public final PlyHeader.Element vertices;
    public final PlyValues values;

    private final TextLines lines;

    /** Takes the items of one list property. */
    public interface ListReader {
        void read(PlyHeader.Property list, int length);
    }

    public PlyRows(FileHead head) {
        lines = new TextLines(head);
        try {
            header = PlyHeader.read(lines);
            vertices = header.elements().stream()
                    .filter(element ->
                            element.name().equals("vertex") && element.scalars().containsAll(Columns.POSITION))
                    .findFirst()
                    .orElseThrow(() -> lines.fault("the header has no element 'vertex' with properties x, y and z"));
            for (PlyHeader.Element element : header.elements()) {
                String noun = "'" + element.name() + "' row";
                head.requireRoom(
                        "line " + lines.lineNumber(),
                        element.count(),
                        noun,
                        element.leastBytes(header.order() != null),
                        0);
            }
            values = PlyValues.after(header, head, lines);
        } catch (RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    /** Hands each row's single values to {@code rows}, in one array that is used again, and its lists to {@code lists}. */
    public void read(PlyHeader.Element element, Consumer<double[]> rows, ListReader lists) {
        double[] scalars = new double[element.scalars().size()];
        for (int row = 0; row < element.count() && !element.properties().isEmpty(); row++) {
            int filled = 0;
            for (PlyHeader.Property property : element.properties()) {
                NumberType lengthType = property.lengthType();
                if (lengthType == null) {
                    scalars[filled++] = values.next(property.type());
                } else {
                    lists.read(property, listLength(lengthType));
                }
            }
            values.endRow();
            rows.accept(scalars);
        }
    }

    private int listLength(NumberType type) {
        double length = values.next(type);
        if (length < 0 || length != (int) length) {
            throw values.fault("a list's length must be a whole number, got " + Wording.number(length));
        }
        return (int) length;
    }

    public void skip(PlyHeader.Element element) {
        read(element, row -> {}, this::skipList);
    }

    public void skipList(PlyHeader.Property list, int length) {
        for (int i = 0; i < length; i++) {
            values.next(list.type());
        }
    }

    /** Reads the vertex element, and checks each row's position. It may be NaN, as PCL writes a miss. */
    void readVertices(Consumer<double[]> rows) {
        int[] position = vertices.placesOf(Columns.POSITION);
        Consumer<double[]> checked = row -> {
            for (int axis = 0; axis < 3; axis++) {
                if (!Decimals.isCoordinate(row[position[axis]]) && !Double.isNaN(row[position[axis]])) {
                    throw values.fault(Decimals.notACoordinate(Columns.POSITION.get(axis), row[position[axis]]));
                }
            }
            rows.accept(row);
        };
        read(vertices, checked, this::skipList);
    }

    @Override
    public void close() {
        values.close();
        lines.close();
    }
}
