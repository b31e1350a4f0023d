package org.scanwright.shell.jupyter;

import com.google.gson.JsonPrimitive;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.scanwright.Cancelled;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** Standard input, which asks the running cell's client for each line. It is empty if that client cannot answer. */
final class ClientInput extends InputStream {
    private static final int POLL_MS = 100;

    private final Connection connection;
    private final ZMQ.Socket socket;
    private volatile @Nullable Message cell;
    private ByteArrayInputStream line = new ByteArrayInputStream(new byte[0]);

    ClientInput(Connection connection) {
        this.connection = connection;
        socket = connection.bind("stdin", SocketType.ROUTER);
    }

    /** Null while there is nobody to ask. */
    void askClientOf(@Nullable Message request) {
        cell = request;
    }

    @Override
    public int read() {
        return filled().read();
    }

    @Override
    public int read(byte[] bytes, int from, int count) {
        return count == 0 ? 0 : filled().read(bytes, from, count);
    }

    private ByteArrayInputStream filled() {
        Message request = cell;
        if (line.available() == 0 && request != null) {
            CompletableFuture<String> answer = new CompletableFuture<>();
            Connection.inBackground("stdin", () -> ask(request, answer));
            try {
                String text = answer.get();
                // A console sends Ctrl-D for the end of the input.
                line = new ByteArrayInputStream(
                        (text.equals("\u0004") ? "" : text + "\n").getBytes(StandardCharsets.UTF_8));
            } catch (InterruptedException | ExecutionException e) {
                answer.cancel(false);
                Thread.currentThread().interrupt();
                throw new Cancelled();
            }
        }
        return line;
    }

    private synchronized void ask(Message request, CompletableFuture<String> answer) {
        String id = connection.send(
                socket, request.route(), "input_request", request, Map.of("prompt", "", "password", false));
        while (!answer.isDone()) {
            Message reply = connection.receive(socket, POLL_MS);
            // An answer to a cell that was interrupted may come late. Not every client names its question.
            if (reply != null
                    && !(reply.parent().get("msg_id") instanceof JsonPrimitive asked
                            && !asked.getAsString().equals(id))) {
                answer.complete(reply.text("value", ""));
            }
        }
    }
}
