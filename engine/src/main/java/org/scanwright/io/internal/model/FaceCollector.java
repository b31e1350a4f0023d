package org.scanwright.io.internal.model;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.scanwright.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.cloud.internal.Columns;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.scene.Color;
import org.scanwright.scene.Material;
import org.scanwright.scene.Part;
import org.scanwright.scene.Piece;

/** Takes what a mesh reader finds, and applies the rules that all formats share. */
public final class FaceCollector {
    private static final int FAULTS_KEPT = 1000;
    private static final int FARTHEST_AHEAD = 1 << 28;

    public static final String VOXEL_ADVICE = "To scan its points as small cubes, write voxels file: ..., size: 0.1";

    public final MeshBuilder mesh = new MeshBuilder();
    public final ModelSources sources;
    public final Map<String, MaterialSource> materials = new HashMap<>();
    private final Path file;
    private final Map<Names, Integer> parts = new LinkedHashMap<>();
    private Names part = new Names(List.of(), "");
    private boolean partIsNew = true;
    // Layout: a vertex's number, then its red, green and blue as the file has them.
    private DoubleStream.Builder colors = DoubleStream.builder();
    private final BitSet used = new BitSet();
    private final BitSet unusable = new BitSet();
    private final Map<Integer, FileFault> faults = new HashMap<>();
    private final Vector3d lastGood = new Vector3d();
    private int[] corners = new int[16];
    private int[] uvs = {};
    private int uvsEnd;
    private int cornerCount;
    private int flatFaces;
    private String firstFlatFace = "";

    private record Names(List<String> groups, String material) {}

    public FaceCollector(ModelSources sources) {
        this.sources = sources;
        file = sources.model;
    }

    /** Names the faces that follow. */
    public void beginPart(List<String> groups, String material) {
        part = new Names(groups, material);
        partIsNew = true;
    }

    public Stream<String> materialsUsed() {
        return parts.keySet().stream().map(Names::material).distinct();
    }

    /** Only all of a file's colours together show their scale. */
    public void colorLatestVertex(double red, double green, double blue) {
        colors.add(mesh.vertexCount() - 1).add(red).add(green).add(blue);
    }

    /** {@code factorFor} gives, from the largest value, what turns values into levels from 0 to 255. */
    public void applyVertexColors(DoubleUnaryOperator factorFor) {
        double[] noted = colors.build().toArray();
        colors = DoubleStream.builder();
        double largest = IntStream.range(0, noted.length)
                .filter(at -> at % 4 > 0 && Double.isFinite(noted[at]))
                .mapToDouble(at -> noted[at])
                .max()
                .orElse(0);
        double share = factorFor.applyAsDouble(largest) / 255;
        for (int at = 0; at < noted.length; at += 4) {
            mesh.colorVertex(
                    (int) noted[at],
                    Color.ofShares(share * noted[at + 1], share * noted[at + 2], share * noted[at + 3])
                            .argb());
        }
    }

    /** Meshes from depth images keep NaN vertices that no face names, so a bad one is a fault only once it is used. */
    public void vertex(double x, double y, double z, Function<String, FileFault> here) {
        if (Decimals.isCoordinate(x) && Decimals.isCoordinate(y) && Decimals.isCoordinate(z)) {
            lastGood.set(x, y, z);
        } else {
            unusable.set(mesh.vertexCount());
            if (faults.size() < FAULTS_KEPT) {
                int axis = !Decimals.isCoordinate(x) ? 0 : !Decimals.isCoordinate(y) ? 1 : 2;
                faults.put(
                        mesh.vertexCount(),
                        here.apply(
                                Decimals.notACoordinate(Columns.POSITION.get(axis), new Vector3d(x, y, z).get(axis))));
            }
        }
        mesh.vertex(lastGood.x, lastGood.y, lastGood.z);
    }

    public void corner(int vertex, int uv) {
        if (uv != MeshBuilder.NO_UV) {
            textureCorner(cornerCount, uv);
        }
        // An OBJ face may name a vertex that never comes, and must not make this set huge.
        used.set(Math.min(vertex, mesh.vertexCount() + FARTHEST_AHEAD));
        if (cornerCount == corners.length) {
            corners = Arrays.copyOf(corners, 2 * cornerCount);
        }
        corners[cornerCount++] = vertex;
    }

    /** Gives a corner of the face under way its texture coordinates, before or after its vertex. */
    public void textureCorner(int corner, int uv) {
        if (corner >= uvs.length) {
            uvs = Arrays.copyOf(uvs, 2 * corner + 16);
        }
        for (; uvsEnd <= corner; uvsEnd++) {
            uvs[uvsEnd] = MeshBuilder.NO_UV;
        }
        uvs[corner] = uv;
    }

    /** Some exporters write loose edges as faces. Those are left out, with a warning, and give false. */
    public boolean endFace(Function<String, FileFault> here) {
        boolean kept = cornerCount >= 3;
        if (kept) {
            if (partIsNew) {
                mesh.part(parts.computeIfAbsent(part, unused -> parts.size()));
                partIsNew = false;
            }
            mesh.polygon(corners, cornerCount);
            for (int corner = 0; corner < Math.min(uvsEnd, cornerCount); corner++) {
                mesh.textureCorner(corner, uvs[corner]);
            }
        } else if (flatFaces++ == 0) {
            firstFlatFace = String.valueOf(here.apply("a face needs at least 3 corners, got " + cornerCount)
                    .getMessage());
        }
        cornerCount = 0;
        uvsEnd = 0;
        return kept;
    }

    public Piece build() {
        unusable.and(used);
        if (!unusable.isEmpty()) {
            throw faults.getOrDefault(
                    unusable.nextSetBit(0), new FileFault(file, "a face uses a vertex that is not finite"));
        }
        if (mesh.triangleCount() == 0) {
            String found = "it holds " + Wording.count(mesh.vertexCount(), "point") + " and no faces";
            throw flatFaces > 0
                    ? new FileFault(firstFlatFace + ", and the file has no other faces")
                    : new FileFault(
                            file,
                            found + ", so there is no surface to scan"
                                    + (mesh.vertexCount() > 0
                                                    && UserPaths.extension(file).equals("ply")
                                            ? ". " + VOXEL_ADVICE
                                            : ""));
        }
        if (flatFaces > 0) {
            sources.warn(firstFlatFace + ". Left out " + Wording.count(flatFaces, "such face"));
        }
        applyVertexColors(largest -> largest > 1.5 ? 1 : 255);
        if (parts.isEmpty()) {
            parts.put(part, 0);
        }
        Map<String, Material> resolved = new HashMap<>();
        Function<String, Material> resolver =
                name -> materials.getOrDefault(name, new MaterialSource(name)).resolve(sources);
        List<Part> named = parts.keySet().stream()
                .map(names -> new Part(names.groups, resolved.computeIfAbsent(names.material, resolver)))
                .toList();
        if (resolved.values().stream().noneMatch(Material::needsUvs)) {
            mesh.forgetUvs();
        }
        return new Piece(mesh.build(), named);
    }
}
