package org.scanwright.procedural;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.scanwright.Cancelled;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.cloud.internal.PointBlock;
import org.scanwright.cloud.internal.VoxelSet;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Shape;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;
import org.scanwright.scene.Part;
import org.scanwright.scene.Piece;

/**
 * A cloud as solid cubes: one for each cell of a grid that holds a point. A cube has its points' mean colour and its first
 * point's label. Faces between two cubes are left out, since no ray from outside can reach them.
 */
public final class Voxels {
    private static final int SUMS = 4;

    private final VoxelSet cubes;
    private final double size;
    private int[] labels;
    // For each cube: the sums of red, green and blue, and the number of points in them.
    private double[] colors;

    private Voxels(VoxelSet cubes, double size) {
        this.size = size;
        this.cubes = cubes;
        labels = new int[Math.max(1024, cubes.size())];
        colors = new double[SUMS * labels.length];
    }

    /** The cells of a set as plain cubes of this size. */
    @Internal
    public static Shape cubes(VoxelSet cells, double size) {
        return new Voxels(cells, size).build().pieces().get(0).shape();
    }

    /** The grid has a corner at the cloud's origin. */
    public static Model model(PointCloud cloud, double size) {
        Voxels voxels = new Voxels(new VoxelSet(Checks.length("size", size)), size);
        cloud.withoutGaps().blocks().forEach(voxels::add);
        if (voxels.cubes.size() == 0) {
            throw new IllegalArgumentException("voxels needs at least one point, and this cloud has none");
        }
        return voxels.build();
    }

    private void add(PointBlock block) {
        double[][] at = block.read(Columns.POSITION);
        double[][] rgb = block.read(Columns.COLOR);
        double[] label = block.read(Columns.LABEL);
        for (int point = 0; point < block.size(); point++) {
            int known = cubes.size();
            int cube = cubes.numberOf(at[0][point], at[1][point], at[2][point]);
            if (cube == labels.length) {
                labels = Arrays.copyOf(labels, 2 * cube);
                colors = Arrays.copyOf(colors, SUMS * labels.length);
            }
            if (cube == known) {
                labels[cube] = Math.max(0, (int) label[point]);
            }
            for (int sum = 0; sum < SUMS && !Double.isNaN(rgb[0][point] + rgb[1][point] + rgb[2][point]); sum++) {
                colors[SUMS * cube + sum] += sum < 3 ? rgb[sum][point] : 1;
            }
        }
    }

    private Model build() {
        MeshBuilder mesh = new MeshBuilder();
        Map<Integer, Integer> partOfLabel = new LinkedHashMap<>();
        long[] cell = new long[3];
        for (int cube = 0; cube < cubes.size(); cube++) {
            Cancelled.check();
            mesh.part(partOfLabel.computeIfAbsent(labels[cube], unused -> partOfLabel.size()));
            for (int face = 0; face < 6; face++) {
                int axis = face / 2;
                boolean far = face % 2 == 1;
                for (int along = 0; along < 3; along++) {
                    cell[along] = cubes.cellOf(cube, along) + (along != axis ? 0 : far ? 1 : -1);
                }
                if (cubes.find(cell[0], cell[1], cell[2]) == VoxelSet.ABSENT) {
                    cell[axis] += far ? 0 : 1;
                    addSquare(mesh, cell, axis);
                    paint(mesh, cube);
                }
            }
        }
        List<Part> parts = partOfLabel.keySet().stream()
                .map(label -> new Part(List.of(), Material.of("", Color.GREY, label, Material.PLAIN.reflectance())))
                .toList();
        return Model.of(new Piece(mesh.build(), parts));
    }

    /** From a corner of the grid, across the other two axes. */
    private void addSquare(MeshBuilder mesh, long[] corner, int axis) {
        int first = mesh.vertexCount();
        for (int i = 0; i < 4; i++) {
            corner[(axis + 1 + i % 2) % 3] += i < 2 ? 1 : -1;
            mesh.vertex(size * (double) corner[0], size * (double) corner[1], size * (double) corner[2]);
        }
        mesh.polygon(first, first + 1, first + 2, first + 3);
    }

    private void paint(MeshBuilder mesh, int cube) {
        int at = SUMS * cube;
        double full = 255 * colors[at + 3];
        if (full > 0) {
            mesh.colorFace(Color.ofShares(colors[at] / full, colors[at + 1] / full, colors[at + 2] / full)
                    .argb());
        }
    }
}
