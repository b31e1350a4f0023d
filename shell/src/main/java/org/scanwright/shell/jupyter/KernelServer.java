package org.scanwright.shell.jupyter;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/**
 * Answers Jupyter's requests, each between the statuses busy and idle.
 *
 * <p>The library jjava-jupyter does not serve. It puts each client's session into the kernel's headers, leaves the status
 * out of several replies, and cannot see the queue that an error must abort; none of that can be overridden.
 */
public final class KernelServer {
    private static final String EXECUTE = "execute_request";
    private static final String REQUEST = "_request";

    /** The cells of a Run All that are still on their way count as queued. */
    private static final int QUEUE_QUIET_MS = 100;

    private static final int MOST_QUEUED = 10_000;

    /** Closing the sockets would wait for their threads, and so for a cell that does not stop. */
    private static final int LAST_MESSAGES_MS = 200;

    private final Connection connection;
    private final Publisher publisher;
    private final ClientInput input;
    private final ZMQ.Socket shell;
    private final ZMQ.Socket control;
    private final ZMQ.Socket heartbeat;
    private final History history = new History();
    private final CountDownLatch shutdown = new CountDownLatch(1);

    /** The requests that were waiting when a cell failed. */
    private final Queue<Message> behindError = new ArrayDeque<>();

    public KernelServer(Path connectionFile) {
        connection = new Connection(connectionFile);
        publisher = new Publisher(connection);
        input = new ClientInput(connection);
        shell = connection.bind("shell", SocketType.ROUTER);
        control = connection.bind("control", SocketType.ROUTER);
        heartbeat = connection.bind("hb", SocketType.ROUTER);
    }

    /** Adds to the running cell's output. */
    public void display(Map<String, String> data) {
        publisher.output("display_data", Map.of("data", data, "metadata", Map.of(), "transient", Map.of()));
    }

    /** Takes over the standard streams, and returns when the process should end. */
    public void serve(Interpreter interpreter) {
        System.setOut(publisher.printer("stdout"));
        System.setErr(publisher.printer("stderr"));
        System.setIn(input);
        publisher.status("starting", Message.NONE);
        Connection.inBackground("iopub", publisher::run);
        Connection.inBackground("heartbeat", () -> ZMQ.proxy(heartbeat, heartbeat, null));
        Connection.inBackground("shell", () -> serveShell(interpreter));
        Connection.inBackground("control", () -> serveControl(interpreter));
        try {
            shutdown.await();
            Connection.inBackground("shutdown", interpreter::interrupt);
            Thread.sleep(LAST_MESSAGES_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serveShell(Interpreter interpreter) {
        while (shutdown.getCount() > 0) {
            boolean aborting = !behindError.isEmpty();
            Message next = aborting ? behindError.remove() : connection.receive(shell, -1);
            if (next != null) {
                handle(
                        shell,
                        next,
                        interpreter,
                        request -> aborting && request.type().equals(EXECUTE)
                                ? Map.of("status", "aborted")
                                : answerOnShell(request, interpreter));
            }
        }
    }

    private void serveControl(Interpreter interpreter) {
        while (shutdown.getCount() > 0) {
            Message next = connection.receive(control, -1);
            if (next != null) {
                handle(control, next, interpreter, request -> answerAtOnce(request, interpreter));
            }
        }
    }

    private void handle(
            ZMQ.Socket socket, Message message, Interpreter interpreter, Function<Message, Map<String, ?>> answer) {
        publisher.status("busy", message);
        String type = message.type();
        if (type.endsWith(REQUEST)) {
            Map<String, Object> reply = new HashMap<>(Map.of("status", "ok"));
            try {
                reply.putAll(answer.apply(message));
            } catch (RuntimeException | Error fault) {
                reply = error(interpreter.describe(fault));
            }
            String replyType = type.substring(0, type.length() - REQUEST.length()) + "_reply";
            connection.send(socket, message.route(), replyType, message, reply);
        } else if (type.equals("comm_open")) {
            // There are no targets, and a comm without one is closed at once.
            publisher.publish("comm_close", message, Map.of("comm_id", message.text("comm_id", ""), "data", Map.of()));
        }
        publisher.status("idle", message);
        if (type.equals("shutdown_request")) {
            shutdown.countDown();
        }
    }

    private Map<String, ?> answerOnShell(Message request, Interpreter interpreter) {
        String code = request.text("code", "");
        int cursor = Math.max(0, Math.min(request.number("cursor_pos", Integer.MAX_VALUE), (int)
                code.codePoints().count()));
        return switch (request.type()) {
            case EXECUTE -> execute(request, code, interpreter);
            case "history_request" -> Map.of("history", history.select(request));
            case "complete_request" -> {
                Interpreter.Completion found = interpreter.complete(code, cursor);
                yield Map.of(
                        "matches",
                        found.matches(),
                        "cursor_start",
                        found.start(),
                        "cursor_end",
                        cursor,
                        "metadata",
                        Map.of());
            }
            case "inspect_request" -> {
                Map<String, String> data = interpreter.inspect(code, cursor);
                yield Map.of("found", !data.isEmpty(), "data", data, "metadata", Map.of());
            }
            case "is_complete_request" -> {
                Interpreter.Completeness state = interpreter.completeness(code);
                String status = state.name().toLowerCase(Locale.ROOT);
                yield state == Interpreter.Completeness.INCOMPLETE
                        ? Map.of("status", status, "indent", "")
                        : Map.of("status", status);
            }
            default -> answerAtOnce(request, interpreter);
        };
    }

    /** What can be answered while a cell runs. */
    private static Map<String, ?> answerAtOnce(Message request, Interpreter interpreter) {
        return switch (request.type()) {
            case "kernel_info_request" -> {
                Map<String, Object> info = new HashMap<>(interpreter.info());
                info.putAll(Map.of("protocol_version", Connection.PROTOCOL, "debugger", false));
                yield info;
            }
            case "comm_info_request" -> Map.of("comms", Map.of());
            case "interrupt_request" -> {
                interpreter.interrupt();
                yield Map.of();
            }
            case "shutdown_request" -> Map.of("restart", request.flag("restart", false));
            default ->
                throw new UnsupportedOperationException(
                        "this kernel answers no " + request.type() + " on this channel");
        };
    }

    private Map<String, ?> execute(Message request, String code, Interpreter interpreter) {
        boolean silent = request.flag("silent", false);
        boolean stored = !silent && request.flag("store_history", true);
        if (stored) {
            history.add(code);
        }
        int count = history.count();
        publisher.attribute(request, silent);
        publisher.output("execute_input", Map.of("code", code, "execution_count", count));
        input.askClientOf(request.flag("allow_stdin", true) ? request : null);
        try {
            Map<String, String> value = interpreter.execute(code, stored ? "In[" + count + "]" : "input");
            if (value != null) {
                publisher.output(
                        "execute_result", Map.of("execution_count", count, "data", value, "metadata", Map.of()));
                if (stored) {
                    history.setLatestOutput(value.getOrDefault("text/plain", ""));
                }
            }
            return Map.of(
                    "execution_count", count, "payload", List.of(), "user_expressions", evaluate(request, interpreter));
        } catch (RuntimeException | Error fault) {
            // Before the client hears of the error: what it sends in answer to that must run.
            if (!silent && request.flag("stop_on_error", true)) {
                takeQueue();
            }
            Map<String, Object> reply = error(interpreter.describe(fault));
            Map<String, Object> published = new HashMap<>(reply);
            published.remove("status");
            publisher.output("error", published);
            reply.put("execution_count", count);
            return reply;
        } finally {
            input.askClientOf(null);
        }
    }

    private void takeQueue() {
        for (Message next = connection.receive(shell, QUEUE_QUIET_MS);
                next != null;
                next = behindError.size() < MOST_QUEUED ? connection.receive(shell, QUEUE_QUIET_MS) : null) {
            behindError.add(next);
        }
    }

    /** The request's user_expressions. One that fails costs only itself. */
    private static Map<String, Object> evaluate(Message request, Interpreter interpreter) {
        Map<String, Object> results = new HashMap<>();
        if (request.content().get("user_expressions") instanceof JsonObject expressions) {
            for (String name : expressions.keySet()) {
                try {
                    Map<String, String> data = Objects.requireNonNullElse(
                            interpreter.execute(expressions.get(name).getAsString(), name),
                            Map.of("text/plain", "null"));
                    results.put(name, Map.of("status", "ok", "data", data, "metadata", Map.of()));
                } catch (RuntimeException | Error fault) {
                    results.put(name, error(interpreter.describe(fault)));
                }
            }
        }
        return results;
    }

    private static Map<String, Object> error(Interpreter.Failure failure) {
        return new HashMap<>(Map.of(
                "status",
                "error",
                "ename",
                failure.name(),
                "evalue",
                failure.lines().stream().findFirst().orElse(""),
                "traceback",
                failure.lines()));
    }
}
