package org.scanwright.bench;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.Point3d;
import org.scanwright.scene.Scene;
import org.scanwright.scene.internal.ShapeInstance;

/** Embree, holding one scene, in a process of its own. The driver's source describes what is said to it. */
public final class Embree implements AutoCloseable {
    private final Process process;
    private final DataOutputStream to;
    private final DataInputStream from;
    private final String description;
    private int rays;

    /** Rays are traced alone if a tile is 1 x 1, else in coherent packets of that many neighbours. */
    public record Tile(int columns, int rows) {
        public static final Tile SINGLE = new Tile(1, 1);

        @Override
        public String toString() {
            return equals(SINGLE) ? "single rays" : "packets of " + columns + " x " + rows;
        }
    }

    /** Compiles the driver into a folder, and returns the program. */
    public static Path compileDriver(Path folder) throws IOException, InterruptedException {
        Path source = folder.resolve("embree-driver.c");
        try (InputStream in = Objects.requireNonNull(Embree.class.getResourceAsStream("embree-driver.c"))) {
            Files.copy(in, source, StandardCopyOption.REPLACE_EXISTING);
        }
        Path program = folder.resolve("embree-driver");
        Process compiler = new ProcessBuilder(
                        "cc",
                        "-O2",
                        "-march=native",
                        "-Wall",
                        "-Wextra",
                        "-o",
                        program.toString(),
                        source.toString(),
                        "-lembree3")
                .redirectErrorStream(true)
                .start();
        String output = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        if (compiler.waitFor() != 0) {
            throw new IOException("the Embree driver did not compile. Is libembree-dev 3 installed?\n" + output);
        }
        return program;
    }

    /** All objects become one flat list of triangles, which is Embree's fastest form. */
    public Embree(Path driver, Scene scene) throws IOException {
        process = new ProcessBuilder(driver.toString())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        to = new DataOutputStream(new BufferedOutputStream(process.getOutputStream()));
        from = new DataInputStream(new BufferedInputStream(process.getInputStream()));
        to.writeInt(Math.toIntExact(scene.getTriangleCount()));
        for (ShapeInstance object : scene.snapshot().objects().toList()) {
            Mesh mesh = (Mesh) object.shape();
            for (int corner = 0; corner < 3 * mesh.getTriangleCount(); corner++) {
                Point3d point = object.toWorld().apply(mesh.corner(corner / 3, corner % 3));
                writeFloats(point.x, point.y, point.z);
            }
        }
        to.flush();
        int version = from.readInt();
        description = "Embree " + version / 10000 + "." + version / 100 % 100 + "." + version % 100
                + ", native packets of up to " + from.readInt() + " rays";
    }

    public void load(double[] originsAndDirections, double maxRange) throws IOException {
        rays = originsAndDirections.length / 6;
        to.writeInt('R');
        to.writeInt(rays);
        writeFloats(maxRange);
        writeFloats(originsAndDirections);
    }

    /** Traces the loaded rays, which lie in columns of this many rows, and returns the seconds that took. */
    public double trace(int rows, Tile tile) throws IOException {
        for (int word : new int[] {'T', rows, tile.columns(), tile.rows()}) {
            to.writeInt(word);
        }
        to.flush();
        return from.readFloat();
    }

    /** Builds another tree of the scene, with the default quality, and returns the seconds that took. */
    double build() throws IOException {
        to.writeInt('B');
        to.flush();
        return from.readFloat();
    }

    /** The range that the last trace found for each ray; infinity for a miss. */
    public double[] ranges() throws IOException {
        to.writeInt('H');
        to.flush();
        double[] ranges = new double[rays];
        for (int ray = 0; ray < rays; ray++) {
            ranges[ray] = from.readFloat();
        }
        return ranges;
    }

    private void writeFloats(double... values) throws IOException {
        for (double value : values) {
            to.writeFloat((float) value);
        }
    }

    @Override
    public String toString() {
        return description;
    }

    @Override
    public void close() {
        process.destroy();
    }
}
