package org.scanwright.shell.cli;

import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.SafeFile;
import org.scanwright.base.UserPaths;
import org.scanwright.dsl.Workbench;
import org.scanwright.shell.jupyter.Kernel;
import org.scanwright.shell.process.FileCommand;
import org.scanwright.shell.process.UserFolders;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Registers the Jupyter kernel, and is what Jupyter then starts. */
@Command(
        name = "scanwright kernel",
        description = "Registers Scanwright as a kernel for Jupyter notebooks.",
        customSynopsis = "scanwright kernel install [--prefix DIR]")
public final class KernelCommand extends FileCommand {
    @Parameters(hidden = true)
    private List<String> words = new ArrayList<>();

    @Option(
            names = "--prefix",
            paramLabel = "DIR",
            description = "Register it for the Python environment in this folder, and not for this user.")
    private @Nullable String prefix;

    @Override
    public List<String> actions() {
        return List.of("install");
    }

    @Override
    public int run() {
        if (words.size() == 2 && words.get(0).equals("run")) {
            return attempt(() -> Kernel.serve(UserPaths.of(words.get(1)), new Workbench()));
        }
        if (!words.equals(List.of("install"))) {
            throw usage("write: scanwright kernel install");
        }
        return attempt(this::install);
    }

    private void install() {
        String launcher = System.getProperty("scanwright.launcher");
        if (launcher == null) {
            throw new IllegalArgumentException(
                    "the kernel must be installed through the launcher scanwright, which Jupyter will start");
        }
        Map<String, Object> spec = new TreeMap<>(Map.of(
                "argv",
                List.of(launcher, "kernel", "run", "{connection_file}"),
                "display_name",
                "Scanwright",
                "language",
                "groovy",
                "interrupt_mode",
                "message"));
        Path file = dataFolder().resolve("kernels/scanwright/kernel.json");
        SafeFile.write(
                file,
                out -> out.write(new GsonBuilder()
                                .setPrettyPrinting()
                                .disableHtmlEscaping()
                                .create()
                                .toJson(spec) + "\n"));
        System.out.println("Wrote " + file + ". In Jupyter, choose the kernel Scanwright.");
    }

    private Path dataFolder() {
        return prefix != null ? UserPaths.of(prefix).resolve("share/jupyter") : UserFolders.jupyter();
    }
}
