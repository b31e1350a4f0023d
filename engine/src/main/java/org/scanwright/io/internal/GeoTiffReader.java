package org.scanwright.io.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.util.TiffException;
import org.joml.Vector3d;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;
import org.scanwright.base.Words;
import org.scanwright.geometry.Transform;

/** Reads the first band of a GeoTIFF as terrain, with a vertex at each pixel's centre. */
public final class GeoTiffReader {
    private static final String ADVICE =
            ". GDAL makes a plain copy: gdal_translate -co COMPRESS=DEFLATE -co BIGTIFF=NO IN.tif OUT.tif";
    private static final long MOST_PIXELS = 100_000_000;
    private static final int BIG_TIFF = 43;
    private static final int MODEL_TYPE_KEY = 1024;
    private static final int RASTER_TYPE_KEY = 1025;
    private static final int GEOGRAPHIC = 2;
    private static final int PIXEL_IS_POINT = 2;

    private final Path file;
    private final TiffFile tiff;

    private GeoTiffReader(Path file, TiffFile tiff) {
        this.file = file;
        this.tiff = tiff;
    }

    public static boolean recognises(FileHead head) {
        return head.startsWith('I', 'I', 42, 0) || head.startsWith('M', 'M', 0, 42) || isBig(head);
    }

    private static boolean isBig(FileHead head) {
        return head.startsWith('I', 'I', BIG_TIFF, 0) || head.startsWith('M', 'M', 0, BIG_TIFF);
    }

    public static void read(FileHead head, FaceCollector faces) {
        if (isBig(head)) {
            throw new FileFault(head.file, "BigTIFF files cannot be read" + ADVICE);
        }
        try {
            new GeoTiffReader(head.file, new TiffFile(head.file)).readInto(faces);
        } catch (FileFault | Cancelled e) {
            throw e;
        } catch (RuntimeException e) {
            // The library answers a damaged file with many kinds of exception.
            throw new FileFault(
                    head.file,
                    "this TIFF is damaged, or of a kind that cannot be read"
                            + (e instanceof TiffException ? " (" + e.getMessage() + ")" : "") + ADVICE);
        }
    }

    private void readInto(FaceCollector faces) {
        int columns = tiff.columns;
        int rows = tiff.rows;
        if ((long) columns * rows > MOST_PIXELS) {
            throw new FileFault(
                    file,
                    "its " + columns + " x " + rows + " pixels are more than the " + Words.count(MOST_PIXELS, "pixel")
                            + " that can be read. Cut out a part");
        }
        Transform toMap = toMap(faces.sources);
        requireOnMap(toMap);
        Optional<Double> noData = values(FieldTagType.GDAL_NODATA)
                .findFirst()
                .map(text -> Decimals.parse(String.valueOf(text).strip()));
        double hole = noData.orElse(Double.NaN);
        GridSurface surface = new GridSurface(faces.mesh, columns);
        Vector3d at = new Vector3d();
        for (int firstRow = 0; firstRow < rows; firstRow += Math.min(tiff.blockHeight, rows)) {
            double[] heights = tiff.readRows(firstRow, noData.orElse(0.0));
            for (int pixel = 0; pixel < heights.length; pixel++) {
                Cancelled.check();
                int row = firstRow + pixel / columns;
                double height = heights[pixel];
                toMap.apply(pixel % columns, row, 0, at);
                surface.add(
                        at.x,
                        at.y,
                        GridSurface.isNoData(height, hole) || !Decimals.isCoordinate(height) ? Double.NaN : height);
            }
        }
        surface.requireSurface(file);
    }

    /** The map is linear, so no pixel lies further out than the corners. */
    private void requireOnMap(Transform toMap) {
        for (int corner = 0; corner < 4; corner++) {
            Vector3d at = toMap.apply(
                    (corner & 1) * (tiff.columns - 1.0), (corner >> 1) * (tiff.rows - 1.0), 0, new Vector3d());
            if (!Decimals.isCoordinate(at.x) || !Decimals.isCoordinate(at.y)) {
                throw new FileFault(
                        file,
                        "its tags put a pixel at " + Words.number(at.x) + ", " + Words.number(at.y)
                                + ", which is on no map");
            }
        }
    }

    /** From a column and a row to the centre of that pixel. */
    private Transform toMap(ModelSources sources) {
        if (geoKey(MODEL_TYPE_KEY) == GEOGRAPHIC) {
            sources.warn(file
                    + ": its coordinates are degrees, and are taken as metres. Project it first, with gdalwarp -t_srs");
        }
        double toCentre = geoKey(RASTER_TYPE_KEY) == PIXEL_IS_POINT ? 0 : 0.5;
        double[] matrix = numbers(FieldTagType.ModelTransformation);
        double[] tie = numbers(FieldTagType.ModelTiepoint);
        double[] size = numbers(FieldTagType.ModelPixelScale);
        Transform grid;
        if (matrix.length >= 8) {
            grid = new Transform(matrix[0], matrix[1], 0, matrix[4], matrix[5], 0, 0, 0, 1, matrix[3], matrix[7], 0);
        } else if (tie.length >= 6 && size.length >= 2) {
            grid = new Transform(
                    size[0], 0, 0, 0, -size[1], 0, 0, 0, 1, tie[3] - tie[0] * size[0], tie[4] + tie[1] * size[1], 0);
        } else {
            throw new FileFault(
                    file,
                    "this TIFF does not say where its pixels lie or how large they are. Add that with gdal_translate -a_ullr");
        }
        return grid.after(Transform.translation(toCentre, toCentre, 0));
    }

    /** 0 if it is absent. After a head of four numbers, each key has four: its id first and its value last. */
    private int geoKey(int id) {
        double[] keys = numbers(FieldTagType.GeoKeyDirectory);
        for (int at = 4; at + 3 < keys.length; at += 4) {
            if (keys[at] == id) {
                return (int) keys[at + 3];
            }
        }
        return 0;
    }

    private double[] numbers(FieldTagType tag) {
        return values(tag).mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }

    private Stream<?> values(FieldTagType tag) {
        FileDirectoryEntry entry = tiff.image.get(tag);
        return entry == null
                ? Stream.empty()
                : entry.getValues() instanceof List<?> list ? list.stream() : Stream.of(entry.getValues());
    }
}
