package org.scanwright.cloud.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.scanwright.cloud.PointCloud;

/** Rearranges the points of one scan by the stations and rays that gave them. */
public final class ByStation {
    public static final int ALL = -1;

    private ByStation() {}

    /** A cloud for each station, empty if it hit nothing. */
    static List<PointCloud> split(PointCloud cloud, Metadata.Scan scan) {
        if (scan.stations() == 1) {
            return List.of(cloud);
        }
        Map<Integer, List<PointBlock>> blocks = new HashMap<>();
        for (PointBlock block : cloud.blocks()) {
            double[] stations = block.read(Columns.STATION);
            int from = 0;
            for (int end = 1; end <= stations.length; end++) {
                if (end == stations.length || stations[end] != stations[from]) {
                    blocks.computeIfAbsent((int) stations[from], unused -> new ArrayList<>())
                            .add(
                                    end - from == block.size()
                                            ? block
                                            : block.subset(
                                                    IntStream.range(from, end).toArray()));
                    from = end;
                }
            }
        }
        return IntStream.range(0, scan.stations())
                .mapToObj(station ->
                        new PointCloud(cloud.getColumns(), blocks.getOrDefault(station, List.of()), cloud.metadata()))
                .toList();
    }

    /**
     * A point for every ray, row by row and station below station. A miss has NaN for its position and measures, and 0
     * for its colour, object, label and actor. Of a pulse, the first return is kept.
     */
    public static PointCloud organize(PointCloud cloud, Metadata.Scan scan, int onlyStation) {
        List<PointCloud> stations = split(cloud, scan);
        List<PointBlock> images = IntStream.range(0, scan.stations())
                .filter(station -> onlyStation == ALL || station == onlyStation)
                .mapToObj(station -> image(stations.get(station), scan, station))
                .toList();
        return new PointCloud(
                cloud.getColumns(), images, cloud.metadata().with(new Metadata.Organized(scan.columns())));
    }

    private static PointBlock image(PointCloud hits, Metadata.Scan scan, int station) {
        List<String> names = hits.getColumns();
        double[][] image = new double[names.size()][scan.columns() * scan.rows()];
        for (int column = 0; column < image.length; column++) {
            Arrays.setAll(image[column], ofMiss(names.get(column), scan, station));
        }
        for (PointBlock block : hits.blocks()) {
            double[][] table = block.read(names);
            double[] rays = table[names.indexOf(Columns.RAY)];
            for (int point = 0; point < rays.length; point++) {
                if (point > 0 && rays[point] == rays[point - 1]) {
                    continue;
                }
                int ray = (int) rays[point];
                int pixel = scan.byRows() ? ray : ray % scan.rows() * scan.columns() + ray / scan.rows();
                for (int column = 0; column < image.length; column++) {
                    image[column][pixel] = table[column][point];
                }
            }
        }
        return new StoredBlock(names, image);
    }

    private static IntToDoubleFunction ofMiss(String column, Metadata.Scan scan, int station) {
        int width = scan.columns();
        return switch (column) {
            case Columns.STATION -> pixel -> station;
            case Columns.ROW -> pixel -> Math.floorDiv(pixel, width);
            case Columns.COLUMN -> pixel -> pixel % width;
            case Columns.RAY ->
                pixel -> scan.byRows() ? pixel : pixel % width * scan.rows() + Math.floorDiv(pixel, width);
            case Columns.OBJECT, Columns.LABEL, Columns.ACTOR, Columns.RED, Columns.GREEN, Columns.BLUE -> pixel -> 0;
            default -> pixel -> Double.NaN;
        };
    }
}
