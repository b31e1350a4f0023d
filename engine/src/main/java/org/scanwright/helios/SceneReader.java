package org.scanwright.helios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.joml.Matrix3d;
import org.joml.Vector3d;
import org.scanwright.base.Checks;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Words;
import org.scanwright.geometry.Transform;
import org.scanwright.io.internal.MaterialStatements;
import org.scanwright.scene.Color;
import org.scanwright.scene.Facts;
import org.scanwright.scene.Material;
import org.scanwright.scene.Model;
import org.scanwright.scene.Part;
import org.scanwright.scene.Piece;
import org.scanwright.scene.Scene;
import org.scanwright.scene.SceneObject;
import org.scanwright.scene.UpAxis;
import org.scanwright.scene.internal.Snapshot;

/** Reads a scene's parts, and puts each in its place. */
final class SceneReader {
    final Scene scene = new Scene();
    final Ground ground = new Ground();

    private final Assets assets;
    private final Materials materials;
    private final Map<List<Object>, Loaded> loaded = new HashMap<>();
    private final List<Integer> ids = new ArrayList<>();
    private int nextId;

    private record Loaded(Model model, Ground.Kind ground) {}

    SceneReader(Element element, Assets assets, double wavelengthM) {
        this.assets = assets;
        materials = new Materials(assets, wavelengthM);
        // The steps of moving scenes mean nothing in one that stands still.
        element.expect("dynStep dynTimeStep kdtDynStep kdtDynTimeStep", "part");
        if (element.children().isEmpty()) {
            throw element.fault("has no <part>");
        }
        List<Runnable> settings = new ArrayList<>();
        element.children().forEach(part -> read(part, settings));
        settings.forEach(Runnable::run);
    }

    /** Its objects have their parts' ids. */
    Snapshot snapshot() {
        return scene.snapshot().renumbered(number -> ids.get(number - 1));
    }

    /** A part that is to be set on the ground waits until all the ground is there. */
    private void read(Element part, List<Runnable> later) {
        part.expect("dynStep dynTimeStep kdtDynStep kdtDynTimeStep", "filter");
        List<Filter> filters = part.children().stream()
                .map(filter -> new Filter(filter, assets))
                .toList();
        if (filters.stream().noneMatch(Filter::loads)) {
            throw part.fault("has no filter that loads a file");
        }
        Transform place = placement(filters);
        boolean named = part.text("id", "").strip().matches("\\d{1,9}");
        if (part.has("id") && !named) {
            part.warn("has the id '" + part.text("id", "") + "'. Points hold numbers, so they get " + nextId);
        }
        Map<SceneObject, Ground.Kind> added = new LinkedHashMap<>();
        for (Filter loader : filters.stream().filter(Filter::loads).toList()) {
            for (Path file : files(loader)) {
                Loaded model = loaded.computeIfAbsent(
                        List.of(file, loader.type, loader.values.attributes()), unused -> load(loader, file));
                ids.add(named ? part.whole("id", 0) : nextId + (part.has("id") ? 0 : added.size()));
                added.put(
                        add(scene.freeName(UserPaths.stem(file)), model.model, place.after(upright(loader))),
                        model.ground);
            }
        }
        nextId += part.has("id") ? 1 : added.size();
        int onGround = last(filters, "translate")
                .map(filter -> filter.values.whole("onGround", 0))
                .orElse(0);
        if (onGround == 0) {
            added.forEach(ground::add);
        } else {
            later.add(() -> setOnGround(part, List.copyOf(added.keySet()), onGround == 1));
        }
    }

    private List<Path> files(Filter loader) {
        Element values = loader.values;
        return values.has("efilepath")
                ? assets.matching(values.text("efilepath"), values)
                : List.of(assets.require(values.text("filepath"), values));
    }

    private static Optional<Filter> last(List<Filter> filters, String type) {
        return filters.stream().filter(filter -> filter.type.equals(type)).reduce((first, second) -> second);
    }

    /** Turned, scaled and moved, whatever the order of the filters. Turns add up; of the others, the last counts. */
    private static Transform placement(List<Filter> filters) {
        double scale = last(filters, "scale")
                .map(filter -> filter.element.checking(
                        () -> Checks.between("scale", filter.values.number("scale", 1), 1e-9, 1e9)))
                .orElse(1.0);
        return Transform.of(
                filters.stream()
                        .filter(filter -> filter.type.equals("rotate"))
                        .map(Filter::rotation)
                        .reduce(new Matrix3d(), (before, next) -> next.mul(before))
                        .scale(scale),
                last(filters, "translate")
                        .flatMap(filter -> filter.vector("offset"))
                        .orElseGet(Vector3d::new));
    }

    private static Transform upright(Filter loader) {
        String up = loader.element.checking(
                () -> Checks.oneOf("up", loader.values.text("up", "z").strip(), List.of("y", "z")));
        return up.equals("y") && loader.type.equals("objloader")
                ? Transform.of(UpAxis.Y.toZ(), new Vector3d())
                : Transform.IDENTITY;
    }

    private SceneObject add(String name, Model model, Transform place) {
        List<Piece> pieces = model.pieces().stream()
                .map(piece -> new Piece(piece.shape(), place.after(piece.transform()), piece.parts()))
                .toList();
        return scene.add(name, new Model(pieces, UpAxis.Z, Facts.none()));
    }

    private void setOnGround(Element part, List<SceneObject> objects, boolean lowestOnly) {
        ground.clearance(objects, lowestOnly)
                .ifPresentOrElse(
                        gap -> objects.forEach(object -> object.moveBy(new Vector3d(0, 0, -gap))),
                        () -> part.warn("is to be onGround, but the scene has no ground there, so it keeps its height. "
                                + Ground.ADVICE));
    }

    private Loaded load(Filter loader, Path file) {
        if (loader.type.equals("objloader")) {
            return loadMesh(file);
        }
        Element values = loader.values;
        Material material = Materials.USUAL;
        boolean isGround = loader.type.equals("geotiffloader");
        if (values.has("matfile")) {
            Path library = assets.require(values.text("matfile"), values);
            Map<String, Map<String, String>> all =
                    MaterialStatements.read(library, assets.warnings).byMaterial();
            String name =
                    values.has("matname") || all.isEmpty() ? values.text("matname") : Collections.min(all.keySet());
            Map<String, String> statements = all.get(name);
            if (statements == null) {
                throw values.fault("names the material '" + name + "', and " + library + " has none of that name. "
                        + Words.suggestion(name, all.keySet()));
            }
            material = materials.of(name, Color.GREY, statements, library);
            isGround |= Materials.isGround(statements);
        }
        Material chosen = material;
        Piece piece = loader.element.checking(() -> switch (loader.type) {
            case "xyzloader" -> PointCubes.read(file, loader, chosen);
            case "detailedvoxels" -> VoxelFile.read(file, values, chosen);
            default ->
                new Piece(
                        MaterialStatements.readModel(file, assets.warnings)
                                .model()
                                .pieces()
                                .get(0)
                                .shape(),
                        List.of(new Part(List.of(), chosen)));
        });
        return new Loaded(
                Model.of(piece),
                new Ground.Kind(isGround ? Set.of(chosen.name()) : Set.of(), !loader.type.equals("geotiffloader")));
    }

    private Loaded loadMesh(Path file) {
        MaterialStatements.WithModel read = MaterialStatements.readModel(file, assets.warnings);
        Set<String> groundNames = new HashSet<>();
        UnaryOperator<Part> finish = part -> {
            String name = part.material().name();
            Map<String, String> statements = read.statements().byMaterial().get(name);
            if (statements == null || Materials.isGround(statements)) {
                groundNames.add(name);
            }
            return new Part(
                    part.groups(),
                    materials.of(
                            name, part.material().color(), Objects.requireNonNullElse(statements, Map.of()), file));
        };
        List<Piece> pieces = read.model().pieces().stream()
                .map(piece -> new Piece(
                        piece.shape(),
                        piece.transform(),
                        piece.parts().stream().map(finish).toList()))
                .toList();
        return new Loaded(new Model(pieces, UpAxis.Z, Facts.none()), new Ground.Kind(groundNames, false));
    }
}
