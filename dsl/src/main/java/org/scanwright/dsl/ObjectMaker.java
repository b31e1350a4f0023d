package org.scanwright.dsl;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Checks;
import org.scanwright.base.FileFault;
import org.scanwright.base.Words;
import org.scanwright.geometry.Frustum;
import org.scanwright.geometry.Mesh;
import org.scanwright.geometry.MeshBuilder;
import org.scanwright.geometry.Point3d;
import org.scanwright.geometry.Shape;
import org.scanwright.geometry.Sphere;
import org.scanwright.io.MeshFiles;
import org.scanwright.scene.SceneObject;

/** Makes a scene object from a shape word's arguments. The scene changes only if all of them are right. */
final class ObjectMaker {
    private static final int GROUND_SIZE_M = 100;

    private final Workbench workbench;
    private final Map<FileVersion, WeakReference<Mesh>> meshesRead = new HashMap<>();

    private record FileVersion(Path file, long size, FileTime modified) {}

    ObjectMaker(Workbench workbench) {
        this.workbench = workbench;
    }

    SceneObject add(ShapeWord word, Object[] arguments) {
        Options options = new Options(word, arguments);
        SceneObject object;
        if (word == ShapeWord.INSTANCE) {
            SceneObject original = original(options.required("of", "'tree'"));
            object = original.instance(name(options, original.getName()));
        } else {
            object = new SceneObject(name(options, word.word()), shape(word, options));
        }
        options.ifGiven("at", value -> object.moveTo(Arguments.vector("at", value)));
        options.ifGiven("rotate", value -> object.rotateTo(angles(value)));
        options.ifGiven("scale", value -> object.scaleTo(Arguments.scale(value)));
        options.ifGiven("up", value -> object.setUp(Arguments.up(value)));
        options.ifGiven("label", value -> object.setLabel(Arguments.whole("label", value)));
        options.ifGiven("reflectance", value -> object.setReflectance(Arguments.number("reflectance", value)));
        options.ifGiven("color", value -> object.setColor(Arguments.color(value)));
        options.ifGiven("layer", value -> object.setLayer(Arguments.whole("layer", value)));
        return workbench.getScene().add(object);
    }

    private String name(Options options, String stem) {
        return options.name().orElseGet(() -> workbench.getScene().freeName(stem));
    }

    private SceneObject original(@Nullable Object value) {
        return value instanceof SceneObject object
                ? object
                : workbench.getScene().object(Arguments.text("of", value));
    }

    private Point3d angles(@Nullable Object value) {
        Point3d angles = Arguments.vector("rotate", value);
        double largest = angles.get(angles.maxComponent());
        if (Checks.looksLikeDegrees(Math.abs(largest))) {
            workbench
                    .getSimulation()
                    .getFeedback()
                    .warn(
                            "rotate",
                            () -> "rotate is " + angles + ". This looks like degrees, but angles are radians. Write "
                                    + Words.number(largest) + ".deg");
        }
        return angles;
    }

    private Shape shape(ShapeWord word, Options options) {
        return switch (word) {
            case GROUND -> {
                double[] size = Arguments.perAxis("size", options.get("size", GROUND_SIZE_M), 2);
                yield Mesh.ground(size[0], size[1]);
            }
            case BOX -> {
                double[] size = Arguments.perAxis("size", options.get("size", 1), 3);
                yield Mesh.box(size[0], size[1], size[2]);
            }
            case SPHERE -> new Sphere(options.length("radius"));
            case CYLINDER -> Frustum.cylinder(options.length("radius"), options.length("height"));
            case CONE -> Frustum.cone(options.length("radius"), options.length("height"));
            default -> mesh(options);
        };
    }

    private Mesh mesh(Options options) {
        if (!options.has("vertices") && !options.has("faces")) {
            return read(workbench.findFile(Arguments.path("file", options.required("file", "'tree.obj'"))));
        }
        if (options.has("file")) {
            throw new IllegalArgumentException("mesh takes either a file, or vertices and faces, but not both");
        }
        MeshBuilder mesh = new MeshBuilder();
        for (Object item : Arguments.items("vertices", options.required("vertices", "[[0, 0, 0], ...]"))) {
            Point3d vertex = Arguments.vector("each vertex", item);
            mesh.vertex(vertex.x, vertex.y, vertex.z);
        }
        for (Object face : Arguments.items("faces", options.required("faces", "[[0, 1, 2], ...]"))) {
            int[] corners = Arguments.items("each face", face).stream()
                    .mapToInt(corner -> Arguments.whole("each corner of a face", corner))
                    .toArray();
            mesh.polygon(corners, corners.length);
        }
        return mesh.build();
    }

    /** Objects from one unchanged file share its triangles. */
    private Mesh read(Path file) {
        FileVersion version;
        try {
            version = new FileVersion(file.toRealPath(), Files.size(file), Files.getLastModifiedTime(file));
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
        WeakReference<Mesh> known = meshesRead.get(version);
        Mesh mesh = known == null ? null : known.get();
        if (mesh == null) {
            mesh = MeshFiles.read(
                    file, warning -> workbench.getSimulation().getFeedback().warn(warning, () -> warning));
            meshesRead.put(version, new WeakReference<>(mesh));
        }
        return mesh;
    }
}
