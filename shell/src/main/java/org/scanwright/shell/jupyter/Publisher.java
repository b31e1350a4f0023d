package org.scanwright.shell.jupyter;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;

/** The IOPub channel. It sends from a thread of its own, since a cell's thread can be interrupted. */
final class Publisher {
    private static final int WAIT_FOR_SUBSCRIBER_MS = 2000;

    /** Lines that are printed within this time go as one message. */
    private static final long GATHERING_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Connection connection;
    private final ZMQ.Socket socket;
    private final List<Entry> queue = new ArrayList<>();
    private final StringBuilder printed = new StringBuilder();
    private String stream = "";
    private Message cell = Message.NONE;
    private boolean silent;

    private record Entry(String type, Message parent, Map<String, ?> content) {}

    Publisher(Connection connection) {
        this.connection = connection;
        socket = connection.bind("iopub", SocketType.XPUB);
    }

    void run() {
        // What is sent before anybody has subscribed is lost, and that would be the status "starting".
        socket.setReceiveTimeOut(WAIT_FOR_SUBSCRIBER_MS);
        socket.recv();
        try {
            while (true) {
                List<Entry> batch = take();
                for (Entry entry : batch) {
                    List<byte[]> topic = List.of(entry.type.getBytes(StandardCharsets.US_ASCII));
                    // A socket learns of new subscribers when it is asked for its state.
                    socket.getEvents();
                    connection.send(socket, topic, entry.type, entry.parent, entry.content);
                }
                if (batch.get(batch.size() - 1).type.equals("stream")) {
                    LockSupport.parkNanos(GATHERING_NANOS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized List<Entry> take() throws InterruptedException {
        while (queue.isEmpty() && printed.isEmpty()) {
            wait();
        }
        queuePrinted();
        List<Entry> batch = List.copyOf(queue);
        queue.clear();
        return batch;
    }

    synchronized void publish(String type, Message parent, Map<String, ?> content) {
        queuePrinted();
        queue.add(new Entry(type, parent, content));
        notifyAll();
    }

    void status(String state, Message parent) {
        publish("status", parent, Map.of("execution_state", state));
    }

    /** Output belongs to this request from now on. */
    synchronized void attribute(Message request, boolean muted) {
        queuePrinted();
        cell = request;
        silent = muted;
    }

    synchronized void output(String type, Map<String, ?> content) {
        if (!silent) {
            publish(type, cell, content);
        }
    }

    private synchronized void print(String name, CharSequence text) {
        if (!silent) {
            if (!name.equals(stream)) {
                queuePrinted();
            }
            stream = name;
            printed.append(text);
            notifyAll();
        }
    }

    private void queuePrinted() {
        if (!printed.isEmpty()) {
            queue.add(new Entry("stream", cell, Map.of("name", stream, "text", printed.toString())));
            printed.setLength(0);
        }
    }

    /** For stdout or stderr. */
    PrintStream printer(String name) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
        OutputStream out = new OutputStream() {
            // The start of a character whose other bytes are still to come.
            private ByteBuffer rest = ByteBuffer.allocate(0);

            @Override
            public void write(int value) {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int count) {
                rest = ByteBuffer.allocate(rest.remaining() + count)
                        .put(rest)
                        .put(bytes, from, count)
                        .flip();
                CharBuffer text = CharBuffer.allocate(rest.remaining());
                decoder.decode(rest, text, false);
                print(name, text.flip());
            }
        };
        return new PrintStream(out, true, StandardCharsets.UTF_8);
    }
}
