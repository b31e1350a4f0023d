package org.scanwright.view.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * A web server for this machine's user alone. It listens on loopback, every path starts with a random token, and a
 * request that another site made, or that came through another host name, is refused. It reads no files.
 */
final class LocalServer implements AutoCloseable {
    private static final int LONGEST_BODY = 16_384;
    private static final String LOOPBACK = "127.0.0.1";

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool(LocalServer::daemon);
    private final String root;
    private final Set<String> hosts;
    private final Handler handler;

    /** Answers requests that passed the checks. */
    interface Handler {
        /**
         * Throws an IllegalArgumentException, with the reason for the user, for a request that makes no sense.
         *
         * @param path after the token, cut at its slashes
         * @param posted the JSON of a POST; null for a GET
         */
        Reply answer(List<String> path, @Nullable String posted) throws InterruptedException;
    }

    /** An HTTP answer. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Reply(int status, String type, byte[] body) {
        static Reply data(byte[] body) {
            return new Reply(200, "application/octet-stream", body);
        }

        static Reply text(int status, String text) {
            return new Reply(status, "text/plain; charset=utf-8", text.getBytes(StandardCharsets.UTF_8));
        }
    }

    LocalServer(Handler handler) {
        this.handler = handler;
        byte[] token = new byte[16];
        new SecureRandom().nextBytes(token);
        root = "/" + HexFormat.of().formatHex(token) + "/";
        try {
            server =
                    HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        } catch (IOException e) {
            throw new IllegalStateException(
                    "the viewer cannot listen on " + LOOPBACK + ": " + e.getMessage() + ". A snapshot needs no server",
                    e);
        }
        int port = server.getAddress().getPort();
        hosts = Set.of(LOOPBACK + ":" + port, "localhost:" + port);
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        // The server's own thread takes after the one that starts it, and must not keep a program alive.
        CompletableFuture.runAsync(server::start, threads).join();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "viewer");
        thread.setDaemon(true);
        return thread;
    }

    URI address() {
        return URI.create("http://" + LOOPBACK + ":" + server.getAddress().getPort() + root);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply = answer(exchange);
            Headers headers = exchange.getResponseHeaders();
            headers.set("Content-Type", reply.type);
            headers.set("Cache-Control", "no-store");
            headers.set("X-Content-Type-Options", "nosniff");
            headers.set("Referrer-Policy", "same-origin");
            headers.set("Cross-Origin-Resource-Policy", "same-origin");
            headers.set("Content-Security-Policy", "frame-ancestors 'none'");
            int length = exchange.getRequestMethod().equals("HEAD") ? 0 : reply.body.length;
            exchange.sendResponseHeaders(reply.status, length == 0 ? -1 : length);
            // In pieces, because the server copies whatever it is handed at once.
            for (int at = 0; at < length; at += 1 << 18) {
                exchange.getResponseBody().write(reply.body, at, Math.min(1 << 18, length - at));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Reply answer(HttpExchange exchange) throws IOException, InterruptedException {
        Headers headers = exchange.getRequestHeaders();
        List<String> host = headers.getOrDefault("Host", List.of());
        if (host.size() != 1 || !hosts.contains(host.get(0))) {
            return Reply.text(
                    403, "The viewer answers only as " + address().getAuthority() + ". Forward that same port number.");
        }
        if (!headers.getOrDefault("Origin", List.of()).stream().allMatch(("http://" + host.get(0))::equals)) {
            return Reply.text(403, "The viewer answers only its own page.");
        }
        String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
        byte[] start = Arrays.copyOf((path + "/").getBytes(StandardCharsets.UTF_8), root.length());
        if (!MessageDigest.isEqual(start, root.getBytes(StandardCharsets.UTF_8))) {
            return Reply.text(403, "Open the whole address that the workbench printed.");
        }
        if (path.length() < root.length()) {
            exchange.getResponseHeaders().set("Location", root);
            return Reply.text(308, "");
        }
        String posted = null;
        if (exchange.getRequestMethod().equals("POST")) {
            byte[] body = exchange.getRequestBody().readNBytes(LONGEST_BODY + 1);
            if (body.length > LONGEST_BODY) {
                return Reply.text(413, "This request is too long.");
            }
            posted = new String(body, StandardCharsets.UTF_8);
        } else if (!exchange.getRequestMethod().equals("GET")) {
            return Reply.text(405, "The viewer takes GET and POST only.");
        }
        return attempt(List.of(path.substring(root.length()).split("/", -1)), posted);
    }

    private Reply attempt(List<String> path, @Nullable String posted) throws InterruptedException {
        try {
            return handler.answer(path, posted);
        } catch (IllegalArgumentException e) {
            return Reply.text(400, String.valueOf(e.getMessage()));
        } catch (RuntimeException | OutOfMemoryError e) {
            return Reply.text(500, explain(e));
        }
    }

    static String explain(Throwable fault) {
        return fault instanceof OutOfMemoryError
                ? "The workbench ran out of memory. Show fewer points with the option maxPoints."
                : Objects.requireNonNullElse(fault.getMessage(), fault.toString());
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
