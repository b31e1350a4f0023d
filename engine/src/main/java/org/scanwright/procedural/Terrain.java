package org.scanwright.procedural;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import org.scanwright.Cancelled;
import org.scanwright.Internal;
import org.scanwright.base.Checks;
import org.scanwright.base.Wording;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;
import org.scanwright.scene.SceneObject;

/**
 * Rolling ground about the origin, through which it passes.
 *
 * @param relief from its lowest point to its highest
 * @param hillSize about the distance from a hilltop to the next valley
 * @param cellSize at most this far lie its vertices apart
 */
public record Terrain(double sizeX, double sizeY, double relief, double hillSize, double cellSize) {
    private static final Material GROUND = Material.of("ground", Color.parse("#7d7a52"), Labels.GROUND, 0.25);
    private static final int OCTAVES = 4;
    private static final double MOST_TRIANGLES = 2e7;

    public Terrain {
        Checks.length("size", sizeX);
        Checks.length("size", sizeY);
        Checks.between("relief", relief, 0, Checks.LARGEST_COORDINATE);
        Checks.length("hillSize", hillSize);
        double triangles = 2 * cells(sizeX, Checks.length("cellSize", cellSize)) * cells(sizeY, cellSize);
        if (triangles > MOST_TRIANGLES) {
            throw new IllegalArgumentException("this terrain would have " + Wording.count(triangles, "triangle")
                    + ", and can have " + Wording.count(MOST_TRIANGLES, "triangle") + ". Make cellSize larger");
        }
    }

    /** True for an object whose model was generated here. */
    @Internal
    public static boolean isOne(SceneObject object) {
        return object.getModel().pieces().get(0).parts().get(0).material().equals(GROUND);
    }

    /** An even number, so that a vertex lies on the origin. */
    private static double cells(double size, double cellSize) {
        return 2 * Math.ceil(size / cellSize / 2 * (1 - 1e-12));
    }

    public Model model(long seed) {
        int columns = (int) cells(sizeX, cellSize) + 1;
        int rows = (int) cells(sizeY, cellSize) + 1;
        IntToDoubleFunction x = vertex -> sizeX * ((double) (vertex % columns) / (columns - 1) - 0.5);
        IntToDoubleFunction y = vertex -> sizeY * ((double) Math.floorDiv(vertex, columns) / (rows - 1) - 0.5);
        double[] heights = new double[columns * rows];
        Arrays.setAll(
                heights, vertex -> hills(seed, x.applyAsDouble(vertex) / hillSize, y.applyAsDouble(vertex) / hillSize));
        DoubleSummaryStatistics spread = Arrays.stream(heights).summaryStatistics();
        double stretch = spread.getMax() > spread.getMin() ? relief / (spread.getMax() - spread.getMin()) : 0;
        double middle = heights[heights.length / 2];
        PrimitiveMeshBuilder ground = new PrimitiveMeshBuilder().in(GROUND);
        for (int vertex = 0; vertex < heights.length; vertex++) {
            ground.mesh.vertex(x.applyAsDouble(vertex), y.applyAsDouble(vertex), stretch * (heights[vertex] - middle));
            if (vertex > columns && vertex % columns > 0) {
                ground.mesh.triangle(vertex - columns - 1, vertex - columns, vertex);
                ground.mesh.triangle(vertex - columns - 1, vertex, vertex - 1);
            }
        }
        return ground.model();
    }

    /** Smooth random heights on a lattice, with ever finer and lower ones on top. */
    private static double hills(long seed, double x, double y) {
        Cancelled.check();
        // Mixed, or the next few seeds would give the same hills, one lattice point further on.
        long origin = new SeededRandom(seed).seed();
        double height = 0;
        for (int octave = 0; octave < OCTAVES; octave++) {
            // Shifted, so that the lattices' lines do not coincide.
            double u = x * (1 << octave) + 0.37 * (octave + 1);
            double v = y * (1 << octave) + 0.61 * (octave + 1);
            for (int corner = 0; corner < 4; corner++) {
                long latticeU = (long) Math.floor(u) + (corner & 1);
                long latticeV = (long) Math.floor(v) + (corner >> 1);
                long key = origin + (latticeU * 1_000_003 + latticeV) * OCTAVES + octave;
                height += new SeededRandom(key).between(-1, 1)
                        * ease(u - (double) latticeU)
                        * ease(v - (double) latticeV)
                        / (1 << octave)
                        / (1 + 0.5 * octave);
            }
        }
        return height;
    }

    /** 1 at a lattice point, and 0 at the next, with no slope at either. */
    private static double ease(double distance) {
        double near = 1 - Math.abs(distance);
        return near * near * (3 - 2 * near);
    }
}
