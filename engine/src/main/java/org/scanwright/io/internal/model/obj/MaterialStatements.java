package org.scanwright.io.internal.model.obj;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.scanwright.io.ModelFiles;
import org.scanwright.io.SurfaceChoices;
import org.scanwright.io.internal.model.ModelSources;
import org.scanwright.scene.Model;

/** What MTL files say, word for word: by a material's name, and then by keyword in lower case. */
public record MaterialStatements(Map<String, Map<String, String>> byMaterial) {
    /** A model without textures and masks, and the statements of its materials. */
    public record WithModel(Model model, MaterialStatements statements) {}

    public static WithModel readModel(Path file, Consumer<String> warnings) {
        ModelSources sources = new ModelSources(file, SurfaceChoices.NO_IMAGES, warnings);
        return new WithModel(ModelFiles.read(sources), new MaterialStatements(sources.statements));
    }

    public static MaterialStatements read(Path file, Consumer<String> warnings) {
        ModelSources sources = new ModelSources(file, SurfaceChoices.NO_IMAGES, warnings);
        MtlReader.read(file, sources, new HashMap<>());
        return new MaterialStatements(sources.statements);
    }
}
