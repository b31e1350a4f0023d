package org.scanwright.shell;

import com.google.gson.JsonParseException;
import groovy.lang.GroovySystem;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dflib.jjava.jupyter.channels.JupyterConnection;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.JupyterIO;
import org.dflib.jjava.jupyter.kernel.KernelConnectionProperties;
import org.dflib.jjava.jupyter.kernel.LanguageInfo;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.comm.CommManager;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.magic.MagicsRegistry;
import org.dflib.jjava.jupyter.kernel.util.StringStyler;
import org.jline.reader.Candidate;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.scanwright.FileFault;
import org.scanwright.base.Checks;
import org.scanwright.base.Version;
import org.scanwright.dsl.Workbench;
import org.scanwright.dsl.groovy.Source;
import org.scanwright.io.internal.TextFiles;

/** The REPL behind Jupyter's protocol. A cell is an entry, or commands and then an entry. */
final class Kernel extends BaseKernel {
    private static final Pattern MAGIC = Pattern.compile("\\A\\s*%%(\\w*)[ \\t]*");
    private static final Pattern WORD_AT_END = Pattern.compile("(\\w+)\\W*$");

    private final Repl repl;
    private final Inline inline;
    private final Object runningLock = new Object();
    private @Nullable Thread running;

    private Kernel(Workbench workbench, boolean debug) {
        super(
                "scanwright",
                Version.NUMBER,
                new LanguageInfo.Builder("groovy")
                        .version(GroovySystem.getVersion())
                        .mimetype("text/x-groovy")
                        .fileExtension(".groovy")
                        .pygments("groovy")
                        .codemirror("groovy")
                        .build(),
                List.of(),
                null,
                new JupyterIO(StandardCharsets.UTF_8),
                new CommManager(),
                new Renderer(),
                null,
                new MagicsRegistry(),
                false,
                new StringStyler.Builder().build());
        inline = new Inline(this::display, () -> workbench.getSimulation().getThreads());
        workbench.setScreen(inline);
        repl = new Repl(workbench, Language.GROOVY, debug);
    }

    /** Serves until Jupyter shuts it down. */
    static void serve(Path connectionFile, Workbench workbench, boolean debug) {
        try {
            JupyterConnection connection =
                    new JupyterConnection(KernelConnectionProperties.parse(TextFiles.read(connectionFile)));
            new Kernel(workbench, debug).becomeHandlerForConnection(connection);
            connection.connect();
            connection.waitUntilClose();
        } catch (GeneralSecurityException | JsonParseException e) {
            throw new FileFault(connectionFile, "this is not a connection file that can be used: " + e.getMessage());
        }
    }

    @Override
    public String getBanner() {
        return Version.TITLE + ". Run :help for the words, and begin a cell with %%python for Python.";
    }

    @Override
    public @Nullable DisplayData eval(String cell) {
        Object value = evalRaw(cell);
        return value == null ? null : inline.of(value);
    }

    @Override
    public @Nullable Object evalRaw(String cell) {
        begin();
        try {
            Language language = languageOf(cell);
            List<String> lines = new ArrayList<>(withoutMagic(cell).lines().toList());
            String name = "In[" + (executionCount.get() - 1) + "]";
            for (int at = 0; at < lines.size() && (lines.get(at).isBlank() || Repl.isCommand(lines.get(at))); at++) {
                Object value = repl.evaluate(new Source(name, lines.set(at, "")), language);
                if (value != null) {
                    display(inline.of(value));
                }
                language = languageOf(cell);
            }
            return repl.evaluate(new Source(name, String.join("\n", lines)), language);
        } catch (RuntimeException fault) {
            throw Repl.isStop(fault) ? new Cancelled() : fault;
        } finally {
            end();
            System.out.flush();
            System.err.flush();
        }
    }

    private Language languageOf(String cell) {
        Matcher magic = MAGIC.matcher(cell);
        return !magic.find()
                ? repl.language()
                : Language.valueOf(Checks.oneOf("what follows %%", magic.group(1), List.of("python", "groovy"))
                        .toUpperCase(Locale.ROOT));
    }

    /** The lines keep their numbers. */
    private static String withoutMagic(String cell) {
        return MAGIC.matcher(cell).replaceFirst(found -> found.group().replaceAll("[^\\n]", " "));
    }

    private void begin() {
        synchronized (runningLock) {
            running = Thread.currentThread();
        }
    }

    private void end() {
        synchronized (runningLock) {
            running = null;
            Thread.interrupted();
        }
    }

    /** The base class holds this kernel's lock while a cell runs, so this needs another. */
    @Override
    public void interrupt() {
        synchronized (runningLock) {
            if (running != null) {
                repl.evaluator().stop(running);
            }
        }
    }

    @Override
    public List<String> formatError(Throwable fault) {
        return fault instanceof Cancelled
                ? List.of(Repl.STOPPED)
                : Messages.harmless(String.valueOf(fault.getMessage())).lines().toList();
    }

    @Override
    public ReplacementOptions complete(String cell, int codePoints) {
        String before = cell.substring(0, offsetOf(cell, codePoints));
        Cursor cursor = Cursor.at(withoutMagic(before), before.length());
        Language language = before.stripLeading().startsWith("%%python") ? Language.PYTHON : repl.language();
        List<String> words = new EntryCompleter(repl)
                .at(cursor, language, signatures -> {}).stream()
                        .map(Candidate::value)
                        .distinct()
                        .sorted()
                        .toList();
        return new ReplacementOptions(
                words,
                codePoints - cursor.word().codePointCount(0, cursor.word().length()),
                codePoints);
    }

    /** Jupyter counts the cursor's place in code points, and Java in chars. */
    private static int offsetOf(String cell, int codePoints) {
        return cell.offsetByCodePoints(0, Math.min(codePoints, cell.codePointCount(0, cell.length())));
    }

    /** The help on the word at the cursor, or on the last one before it. */
    @Override
    public @Nullable DisplayData inspect(String cell, int codePoints, boolean detailed) {
        int end = offsetOf(cell, codePoints);
        while (end < cell.length() && Character.isJavaIdentifierPart(cell.charAt(end))) {
            end++;
        }
        Matcher word = WORD_AT_END.matcher(cell.substring(0, end));
        return word.find() && repl.help().words().contains(word.group(1))
                ? new DisplayData(repl.help().topic(word.group(1)).toString())
                : null;
    }

    @Override
    public String isComplete(String cell) {
        return repl.wantsAnotherLine(cell) ? "" : IS_COMPLETE_YES;
    }
}
