package org.scanwright.shell.jupyter;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import org.scanwright.FileFault;
import org.scanwright.io.internal.text.TextFiles;
import org.zeromq.SocketType;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/**
 * The sockets that a connection file names, and the signed messages on them. A message's frames are its route, a
 * delimiter, the signature, and then as JSON the header, the parent's header, the metadata and the content.
 */
final class Connection {
    static final String PROTOCOL = "5.3";
    private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(StandardCharsets.US_ASCII);
    private static final int SIGNED_FRAMES = 4;
    private static final Gson JSON =
            new GsonBuilder().disableHtmlEscaping().serializeNulls().create();

    private final Path file;
    private final JsonObject settings;
    private final @Nullable Mac signer;
    private final ZMQ.Context context = ZMQ.context(1);

    /** Clients tell a restarted kernel by it, so all messages have the same one, whoever asked for them. */
    private final String session = UUID.randomUUID().toString();

    Connection(Path file) {
        this.file = file;
        try {
            settings = JsonParser.parseString(TextFiles.read(file)).getAsJsonObject();
            String key = setting("key", "");
            String algorithm =
                    setting("signature_scheme", "hmac-sha256").replace("-", "").toUpperCase(Locale.ROOT);
            signer = key.isEmpty() ? null : Mac.getInstance(algorithm);
            if (signer != null) {
                signer.init(new SecretKeySpec(key.getBytes(StandardCharsets.UTF_8), algorithm));
            }
        } catch (GeneralSecurityException | JsonParseException | IllegalStateException e) {
            throw unusable(String.valueOf(e.getMessage()));
        }
    }

    private FileFault unusable(String cause) {
        return new FileFault(file, "this is not a connection file that can be used: " + cause);
    }

    private String setting(String name, String otherwise) {
        return settings.get(name) instanceof JsonPrimitive value ? value.getAsString() : otherwise;
    }

    /** A socket serves one thread at a time, and that thread must not be interrupted meanwhile. */
    ZMQ.Socket bind(String channel, SocketType type) {
        String port = setting(channel + "_port", "");
        if (!setting("transport", "tcp").equals("tcp") || !port.matches("\\d{1,5}")) {
            throw unusable("it needs the transport tcp, and a " + channel + "_port");
        }
        String address = "tcp://" + setting("ip", "127.0.0.1") + ":" + port;
        ZMQ.Socket socket = context.socket(type);
        // Past its limit ZeroMQ drops messages, and a client would wait for ever for a lost one.
        socket.setSndHWM(0);
        if (type == SocketType.ROUTER) {
            // A client that connects again keeps its identity.
            socket.setRouterHandover(true);
        }
        try {
            socket.bind(address);
        } catch (ZMQException | IllegalArgumentException e) {
            throw unusable("cannot listen on " + address);
        }
        return socket;
    }

    /** Null if nothing comes in so many milliseconds, or -1 for no limit. What is not rightly signed is passed over. */
    @Nullable
    Message receive(ZMQ.Socket socket, int waitMs) {
        socket.setReceiveTimeOut(waitMs);
        for (byte[] first = socket.recv(); first != null; first = socket.recv()) {
            List<byte[]> frames = new ArrayList<>(List.of(first));
            while (socket.hasReceiveMore()) {
                frames.add(socket.recv());
            }
            Message message = parse(frames);
            if (message != null) {
                return message;
            }
        }
        return null;
    }

    private @Nullable Message parse(List<byte[]> frames) {
        List<byte[]> route = frames.stream()
                .takeWhile(frame -> !Arrays.equals(frame, DELIMITER))
                .toList();
        int first = route.size() + 2;
        if (frames.size() < first + SIGNED_FRAMES) {
            return null;
        }
        List<byte[]> signed = frames.subList(first, first + SIGNED_FRAMES);
        if (signer != null && !MessageDigest.isEqual(sign(signed), frames.get(first - 1))) {
            return null;
        }
        try {
            return new Message(route, object(signed.get(0)), object(signed.get(1)), object(signed.get(3)));
        } catch (JsonParseException e) {
            return null;
        }
    }

    private static JsonObject object(byte[] frame) {
        JsonElement parsed = JsonParser.parseString(new String(frame, StandardCharsets.UTF_8));
        return parsed instanceof JsonObject object ? object : new JsonObject();
    }

    /** Returns the message's id. */
    String send(ZMQ.Socket socket, List<byte[]> route, String type, Message parent, Map<String, ?> content) {
        String id = UUID.randomUUID().toString();
        Map<String, String> header = Map.of(
                "msg_id", id,
                "msg_type", type,
                "session", session,
                "username", "kernel",
                "date", Instant.now().truncatedTo(ChronoUnit.MICROS).toString(),
                "version", PROTOCOL);
        List<byte[]> signed = Stream.of(header, parent.header(), Map.of(), content)
                .map(part -> JSON.toJson(part).getBytes(StandardCharsets.UTF_8))
                .toList();
        route.forEach(socket::sendMore);
        socket.sendMore(DELIMITER);
        socket.sendMore(sign(signed));
        signed.subList(0, SIGNED_FRAMES - 1).forEach(socket::sendMore);
        socket.send(signed.get(SIGNED_FRAMES - 1));
        return id;
    }

    private synchronized byte[] sign(List<byte[]> frames) {
        if (signer == null) {
            return new byte[0];
        }
        frames.forEach(signer::update);
        return HexFormat.of().formatHex(signer.doFinal()).getBytes(StandardCharsets.US_ASCII);
    }

    static void inBackground(String name, Runnable work) {
        Thread thread = new Thread(work, "scanwright-" + name);
        thread.setDaemon(true);
        thread.start();
    }
}
