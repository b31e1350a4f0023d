package org.scanwright.view.web;

import com.google.gson.JsonParseException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.scanwright.view.model.ViewModel;
import org.scanwright.view.model.ViewOptions;

/** The live page. Its server starts with the first {@link #show}, and does not keep a program from ending. */
public final class Viewer implements AutoCloseable {
    private static final Duration LONGEST_POLL = Duration.ofSeconds(10);

    /** A page that has not asked for this long has been closed. */
    private static final Duration SILENCE = Duration.ofSeconds(25);

    /** A page may still be asking for the columns of one that has been replaced. */
    private static final int VERSIONS_KEPT = 2;

    private final NavigableMap<Integer, PageState> served = new TreeMap<>();
    private @Nullable LocalServer server;
    private @Nullable Version latest;
    private int drawn;
    private long lastHeard;
    private boolean watched;

    private record Version(
            int number, PageState showing, @Nullable Panel panel) {}

    /** Returns true if a browser should now be sent to the {@link #getAddress address}: no page is known to be open. */
    public boolean show(ViewModel exhibit, ViewOptions look) {
        return show(exhibit, look, null);
    }

    /** With a control panel. */
    public synchronized boolean show(ViewModel exhibit, ViewOptions look, @Nullable Panel panel) {
        PageState showing = new PageState(exhibit, look, PageState.MOST_POINTS);
        boolean unseen = server == null || (watched && System.nanoTime() - lastHeard > SILENCE.toNanos());
        watched &= !unseen;
        if (server == null) {
            server = new LocalServer(this::answer);
        }
        latest = new Version(latest == null ? 1 : latest.number + 1, showing, panel);
        notifyAll();
        return unseen;
    }

    /** Null until something is shown. */
    public synchronized @Nullable URI getAddress() {
        return server == null ? null : server.address();
    }

    /** Waits until a page has drawn what was shown last. False if none has in this time. */
    public synchronized boolean awaitDrawn(Duration patience) throws InterruptedException {
        return await(() -> latest != null && drawn == latest.number, patience);
    }

    private synchronized boolean await(BooleanSupplier condition, Duration patience) throws InterruptedException {
        long end = System.nanoTime() + patience.toNanos();
        while (!condition.getAsBoolean() && end - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
        }
        return condition.getAsBoolean();
    }

    private LocalServer.Reply answer(List<String> path, @Nullable String posted) throws InterruptedException {
        String route =
                (posted == null ? "GET " : "POST ") + String.join("/", path).replaceAll("\\d{1,9}", "#");
        return switch (route) {
            case "GET " ->
                new LocalServer.Reply(
                        200, "text/html; charset=utf-8", Page.html().getBytes(StandardCharsets.UTF_8));
            case "GET after/#" -> next(Integer.parseInt(path.get(1)));
            case "GET #/column/#", "GET #/point/#" ->
                detail(Integer.parseInt(path.get(0)), path.get(1), Integer.parseInt(path.get(2)));
            case "POST code", "POST place", "POST scan", "POST export" ->
                operate(path.get(0), Objects.requireNonNull(posted));
            default -> LocalServer.Reply.text(404, "There is no such page.");
        };
    }

    /** A page asks for the next version once it has drawn the one that it names. */
    private LocalServer.Reply next(int after) throws InterruptedException {
        Version version;
        synchronized (this) {
            drawn = Math.max(drawn, after);
            watched = true;
            lastHeard = System.nanoTime();
            notifyAll();
            if (!await(() -> latest != null && latest.number > after, LONGEST_POLL)) {
                return LocalServer.Reply.text(204, "");
            }
            version = Objects.requireNonNull(latest);
            served.put(version.number, version.showing);
            if (served.size() > VERSIONS_KEPT) {
                served.pollFirstEntry();
            }
        }
        return LocalServer.Reply.data(state(version));
    }

    /** A fault is told with its version, so that the page goes on to wait for the next. */
    private static byte[] state(Version version) {
        try {
            return version.showing.state(Map.of(
                    "version",
                    version.number,
                    "suggestions",
                    version.panel == null ? Map.of() : version.panel.suggestions()));
        } catch (RuntimeException | OutOfMemoryError e) {
            return new PagePayload().close(Map.of("version", version.number, "fault", LocalServer.explain(e)));
        }
    }

    private LocalServer.Reply detail(int version, String kind, int number) {
        PageState showing;
        synchronized (this) {
            showing = served.get(version);
        }
        if (showing == null) {
            return LocalServer.Reply.text(410, "The workbench has shown something newer.");
        }
        return LocalServer.Reply.data(kind.equals("column") ? showing.column(number) : showing.point(number));
    }

    private LocalServer.Reply operate(String action, String posted) {
        Panel panel;
        synchronized (this) {
            panel = latest == null ? null : latest.panel;
        }
        if (panel == null) {
            throw new IllegalArgumentException("this viewer has no control panel");
        }
        Map<?, ?> settings = settings(posted);
        List<String> warnings = new ArrayList<>();
        switch (action) {
            case "code" -> {
                return LocalServer.Reply.text(200, panel.code(settings));
            }
            case "export" -> {
                return LocalServer.Reply.data(panel.export(settings));
            }
            default ->
                replace(action.equals("place") ? panel.place(settings) : panel.scan(settings, warnings::add), panel);
        }
        return LocalServer.Reply.text(200, String.join("\n", warnings));
    }

    /** Unless the workbench has shown something else meanwhile, or has closed. */
    private synchronized void replace(ViewModel exhibit, Panel panel) {
        if (latest != null && panel.equals(latest.panel)) {
            show(exhibit, new ViewOptions(), panel);
        }
    }

    private static Map<?, ?> settings(String posted) {
        try {
            if (PagePayload.JSON.fromJson(posted, Object.class) instanceof Map<?, ?> settings) {
                return settings;
            }
            throw new IllegalArgumentException("the settings must be a JSON object");
        } catch (JsonParseException e) {
            throw new IllegalArgumentException("the settings are not JSON", e);
        }
    }

    /** A later {@link #show} starts again, at a new address. */
    @Override
    public synchronized void close() {
        if (server != null) {
            server.close();
        }
        server = null;
        latest = null;
        drawn = 0;
        served.clear();
    }

    @Override
    public String toString() {
        return "Viewer: " + Objects.toString(getAddress(), "nothing has been shown");
    }
}
