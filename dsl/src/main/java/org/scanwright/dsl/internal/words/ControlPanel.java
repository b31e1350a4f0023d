package org.scanwright.dsl.internal.words;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.scanwright.FileFault;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.SaveOption;
import org.scanwright.cloud.SaveOptions;
import org.scanwright.cloud.internal.CloudFormat;
import org.scanwright.dsl.Workbench;
import org.scanwright.geometry.Bounds;
import org.scanwright.scene.internal.Snapshot;
import org.scanwright.view.model.Indoors;
import org.scanwright.view.model.Subject;
import org.scanwright.view.model.ViewModel;
import org.scanwright.view.web.Panel;

/**
 * Runs the viewer's control panel on a copy of the scene, as it was when it was shown. The session that showed it
 * goes on undisturbed: its scene, its variables and its noise stay as they are.
 */
final class ControlPanel implements Panel {
    private final Workbench copy;
    private final String preface;
    private final long seed;
    private final Snapshot scene;

    ControlPanel(Workbench workbench) {
        scene = workbench.getScene().snapshot();
        copy = new Workbench(workbench.getScene().copy());
        copy.getSimulation().setThreads(workbench.getSimulation().getThreads());
        seed = workbench.getSeed();
        preface = workbench.getSceneCode();
    }

    @Override
    public Map<String, Map<String, Object>> suggestions() {
        boolean indoors = Indoors.room(scene).isPresent();
        return Subject.of(scene).stream()
                .reduce(Bounds::union)
                .map(subject -> PanelSettings.PLACEMENTS.stream()
                        .collect(Collectors.toMap(
                                name -> name, name -> PanelSettings.suggested(name, subject, indoors))))
                .orElse(Map.of());
    }

    @Override
    public String code(Map<?, ?> sent) {
        PanelSettings settings = PanelSettings.of(sent);
        return preface + "seed(" + seed + ")\n" + settings.code();
    }

    @Override
    public synchronized ViewModel place(Map<?, ?> settings) {
        return ViewModel.of(copy.scannerArray(PanelSettings.of(settings).options()));
    }

    @Override
    public ViewModel scan(Map<?, ?> settings, Consumer<String> warnings) {
        return ViewModel.of(cloud(PanelSettings.of(settings), warnings));
    }

    private synchronized PointCloud cloud(PanelSettings settings, Consumer<String> warnings) {
        copy.setSeed(seed);
        copy.getSimulation().setFeedback((topic, message) -> warnings.accept(message.get()));
        return copy.scannerArray(settings.requireQuick().options()).scan();
    }

    /** The writers need a file that they can seek in. It has a name of ours, in a private folder, and is deleted. */
    @Override
    public byte[] export(Map<?, ?> sent) {
        PanelSettings settings = PanelSettings.of(sent);
        PointCloud cloud = cloud(settings, unused -> {});
        try {
            Path folder = Files.createTempDirectory("scanwright");
            Path file = folder.resolve(settings.fileName());
            try {
                // A download is one file, so there is no place for a record beside it.
                cloud.save(
                        file,
                        SaveOptions.NONE.with(
                                SaveOption.PROVENANCE, CloudFormat.toWrite(file).holdsProvenance()));
                return Files.readAllBytes(file);
            } finally {
                Files.deleteIfExists(file);
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new FileFault("write", Path.of(settings.fileName()), e);
        }
    }
}
