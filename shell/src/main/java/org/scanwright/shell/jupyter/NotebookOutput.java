package org.scanwright.shell.jupyter;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.base.UserPaths;
import org.scanwright.base.Wording;
import org.scanwright.cloud.PointCloud;
import org.scanwright.cloud.Table;
import org.scanwright.dsl.groovy.internal.runtime.PythonRunner;
import org.scanwright.dsl.internal.args.Display;
import org.scanwright.dsl.internal.words.Screen;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextFiles;
import org.scanwright.scene.Scene;
import org.scanwright.shell.repl.Repl;
import org.scanwright.view.model.ViewModel;
import org.scanwright.view.model.ViewOptions;
import org.scanwright.view.raster.Picture;
import org.scanwright.view.web.Page;

/** Shows clouds, scenes, pictures and tables in a notebook. Each has a form that needs no JavaScript. */
public final class NotebookOutput implements Screen {
    /** A notebook keeps every result, so one that was not asked for with show stays small. */
    private static final int MOST_POINTS_OF_A_VALUE = 20_000;

    private static final int LARGEST_PAGE_OF_A_VALUE = 2_000_000;
    private static final int MOST_ROWS = 100;

    /** Unpacks the viewer's page into a frame that cannot reach the notebook. A click starts it, since a browser allows few 3D views. */
    private static final String EXPLORE = """
            const box = this.parentNode, frame = document.createElement('iframe');
            const bytes = Uint8Array.from(atob(this.dataset.page), letter => letter.charCodeAt(0));
            frame.sandbox = 'allow-scripts allow-downloads';
            frame.title = 'Viewer';
            frame.style = 'width: 100%; height: 540px; border: 0';
            new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text()
                .then(page => { frame.srcdoc = page; box.replaceChildren(frame); });""";

    private final Consumer<Map<String, String>> out;
    private final IntSupplier threads;
    private final Path scratch;
    private @Nullable Path lastShown;

    public NotebookOutput(Consumer<Map<String, String>> out, IntSupplier threads) {
        this.out = out;
        this.threads = threads;
        try {
            scratch = Files.createTempDirectory("scanwright-kernel");
            scratch.toFile().deleteOnExit();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void open(URI address) {
        PLAIN.open(address);
    }

    @Override
    public Optional<Path> scratchPicture() {
        return Optional.of(scratch("picture.png"));
    }

    private Path scratch(String name) {
        scratch.resolve(name).toFile().deleteOnExit();
        return scratch.resolve(name);
    }

    @Override
    public void drew(Path file) {
        String kind = UserPaths.extension(file);
        Map<String, String> data = plain(file.startsWith(scratch) ? "A picture" : file.toString());
        if (kind.equals("png")) {
            data.put("image/png", base64(read(file)));
        } else if (kind.equals("svg")) {
            data.put("image/svg+xml", TextFiles.read(file));
        } else {
            return;
        }
        lastShown = file;
        out.accept(data);
    }

    @Override
    public void showPicture(Path file) {
        FileHead head = new FileHead(file);
        boolean png = UserPaths.extension(file).equals("png");
        if (png ? !head.startsWith(0x89, 'P', 'N', 'G') : !head.text().contains("<svg")) {
            throw head.isNot(png ? "a PNG picture" : "an SVG picture");
        }
        drew(file);
    }

    @Override
    public boolean showInline(ViewModel exhibit, ViewOptions look) {
        out.accept(view("A 3D view", exhibit, look, Integer.MAX_VALUE));
        return true;
    }

    /** For a cell's value. Null if that is a picture which has just been shown. */
    @Nullable
    public Map<String, String> of(Object result) {
        Object value = result instanceof PythonRunner.Result python ? python.value() : result;
        String text = Repl.textOf(result);
        if (value instanceof Path && value.equals(lastShown)) {
            return null;
        }
        if ((value instanceof PointCloud cloud && !cloud.withoutGaps().isEmpty())
                || (value instanceof Scene scene && !scene.getObjects().isEmpty())) {
            return view(
                    text,
                    ViewModel.of(value),
                    new ViewOptions().maxPoints(MOST_POINTS_OF_A_VALUE),
                    LARGEST_PAGE_OF_A_VALUE);
        }
        Map<String, String> data = plain(text);
        table(value).ifPresent(html -> data.put("text/html", html));
        return data;
    }

    /** Each form is under its MIME type. */
    private static Map<String, String> plain(String text) {
        return new LinkedHashMap<>(Map.of("text/plain", text));
    }

    private Map<String, String> view(String text, ViewModel exhibit, ViewOptions look, int largestPage) {
        Page.save(exhibit, look, scratch("view.html"));
        new Picture(exhibit, look.size(880, 550), threads.getAsInt()).save(scratch("view.png"));
        String still = base64(read(scratch("view.png")));
        byte[] page = packed(read(scratch("view.html")));
        String button = page.length > largestPage
                ? ""
                : "<button onclick=\"" + escaped(EXPLORE) + "\" data-page=\"" + base64(page)
                        + "\">Explore in 3D</button>";
        Map<String, String> data = plain(text);
        data.put("image/png", still);
        data.put(
                "text/html",
                "<div><img alt=\"" + escaped(text) + "\" style=\"max-width: 100%\" src=\"data:image/png;base64," + still
                        + "\"><br>" + button + "</div>");
        return data;
    }

    /** A list of maps has a row for each, and a map of plain values a row for each key. */
    private static Optional<String> table(@Nullable Object value) {
        if (value instanceof Map<?, ?> map && !map.isEmpty()) {
            return Optional.of(table(
                    List.of(),
                    map.entrySet().stream().map(entry -> Arrays.asList(entry.getKey(), entry.getValue())),
                    map.size()));
        }
        if (value instanceof List<?> rows
                && (rows instanceof ArrayList || rows instanceof Table)
                && !rows.isEmpty()
                && rows.stream().allMatch(Map.class::isInstance)) {
            List<?> heads = rows.stream()
                    .limit(MOST_ROWS)
                    .flatMap(row -> ((Map<?, ?>) row).keySet().stream())
                    .distinct()
                    .toList();
            return Optional.of(table(
                    heads,
                    rows.stream()
                            .map(row ->
                                    heads.stream().map(((Map<?, ?>) row)::get).toList()),
                    rows.size()));
        }
        return Optional.empty();
    }

    private static String table(List<?> heads, Stream<? extends List<?>> rows, int count) {
        return "<table>" + (heads.isEmpty() ? "" : "<thead>" + row("th", heads) + "</thead>") + "<tbody>"
                + rows.limit(MOST_ROWS).map(row -> row("td", row)).collect(Collectors.joining()) + "</tbody></table>"
                + (count > MOST_ROWS
                        ? "<p>The first " + MOST_ROWS + " of " + Wording.count(count, "row") + "</p>"
                        : "");
    }

    private static String row(String tag, List<?> cells) {
        return cells.stream()
                .map(cell -> cell == null
                        ? ""
                        : cell instanceof Double || cell instanceof BigDecimal
                                ? Wording.coordinate(((Number) cell).doubleValue())
                                : Display.of(cell))
                .map(text -> "<" + tag + ">" + escaped(text) + "</" + tag + ">")
                .collect(Collectors.joining("", "<tr>", "</tr>"));
    }

    private static String escaped(String text) {
        return StringEscapeUtils.escapeHtml4(text);
    }

    private static String base64(byte[] bytes) {
        return Base64.getEncoder().encodeToString(bytes);
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new FileFault("read", file, e);
        }
    }

    private static byte[] packed(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }
}
