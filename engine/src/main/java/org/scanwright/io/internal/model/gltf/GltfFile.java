package org.scanwright.io.internal.model.gltf;

import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.scanwright.FileFault;
import org.scanwright.base.Heap;
import org.scanwright.io.internal.binary.NumberType;
import org.scanwright.io.internal.model.ModelSources;
import org.scanwright.io.internal.text.FileHead;
import org.scanwright.io.internal.text.TextFiles;
import org.scanwright.io.internal.text.TextLines;

/** The JSON and the binary data of a .gltf or .glb file. */
public final class GltfFile {
    private static final int HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int BINARY_CHUNK = 0x004e4942;

    final GltfJson root;
    final ModelSources sources;
    private final Map<String, ByteBuffer> buffers = new HashMap<>();

    GltfFile(FileHead head, ModelSources sources) {
        this.sources = sources;
        if (head.size > Heap.LONGEST_ARRAY) {
            throw new FileFault(head.file, "a glTF file can be read up to 2 GB");
        }
        root = GltfJson.parse(
                head.file,
                isBinary(head) ? unwrap(new FileHead(head.file, Integer.MAX_VALUE)) : TextFiles.read(head.file));
        String version = root.get("asset").get("version").text("");
        if (!version.startsWith("2")) {
            throw root.fault(
                    version.isEmpty() ? "this is JSON, but not glTF: it has no asset.version" : oldVersion(version));
        }
        String least = root.get("asset").get("minVersion").text("2.0");
        if (!least.matches("[12](\\.0)*")) {
            sources.warn(head.file + ": it asks for glTF " + TextLines.quote(least) + ", and is read as 2.0");
        }
        GltfExtensions.check(root, sources);
    }

    private static String oldVersion(Object version) {
        return "this is glTF " + version + ", and only version 2 can be read";
    }

    public static boolean recognises(FileHead head) {
        return isBinary(head) || head.text().startsWith("{");
    }

    private static boolean isBinary(FileHead head) {
        return head.startsWith('g', 'l', 'T', 'F');
    }

    /** Returns the first chunk, which is the JSON, and keeps the binary one as the first buffer. */
    private String unwrap(FileHead whole) {
        ByteBuffer bytes = ByteBuffer.wrap(whole.bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (whole.size < HEADER_BYTES + CHUNK_HEADER_BYTES) {
            throw new FileFault(
                    whole.file, "byte " + whole.size, "the file ends inside its header. It may have been cut short");
        }
        if (bytes.getInt(4) != 2) {
            throw new FileFault(whole.file, oldVersion(bytes.getInt(4)));
        }
        whole.requireRoom("byte 8", NumberType.UINT.get(bytes, 8), "byte", 1, 0);
        ByteBuffer json = chunk(whole, bytes, HEADER_BYTES);
        int next = HEADER_BYTES + CHUNK_HEADER_BYTES + json.limit();
        if (next + CHUNK_HEADER_BYTES <= whole.size && bytes.getInt(next + 4) == BINARY_CHUNK) {
            buffers.put("", chunk(whole, bytes, next));
        }
        return StringUtils.stripEnd(StandardCharsets.UTF_8.decode(json).toString(), "\0");
    }

    private static ByteBuffer chunk(FileHead whole, ByteBuffer bytes, int at) {
        whole.requireRoom("byte " + at, NumberType.UINT.get(bytes, at), "byte", 1, at + CHUNK_HEADER_BYTES);
        return bytes.slice(at + CHUNK_HEADER_BYTES, bytes.getInt(at));
    }

    /** The little-endian bytes of the view that a number refers to. */
    ByteBuffer view(GltfJson reference) {
        GltfJson view = reference.in(root.get("bufferViews"));
        GltfJson uri = view.get("buffer").in(root.get("buffers")).get("uri");
        // Only the first buffer can be the binary part. Meshopt's views name an empty one to unpack into.
        if (!uri.exists() && (view.get("buffer").whole() > 0 || !buffers.containsKey(""))) {
            throw GltfExtensions.MESHOPT.stream()
                    .filter(name -> view.extension(name).exists())
                    .map(name -> GltfExtensions.packed(view, name))
                    .findFirst()
                    .orElseGet(() -> uri.fault("this buffer names no file, and is not the model's binary part"));
        }
        ByteBuffer buffer =
                buffers.computeIfAbsent(uri.exists() ? uri.path() : "", unused -> ByteBuffer.wrap(load(uri)));
        int start = view.get("byteOffset").whole(0);
        int length = view.get("byteLength").whole();
        if ((long) start + length > buffer.limit()) {
            throw view.fault("it ends at byte " + ((long) start + length) + ", but its buffer has " + buffer.limit()
                    + ". That may have been cut short");
        }
        return buffer.slice(start, length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private byte[] load(GltfJson uri) {
        if (isEmbedded(uri)) {
            return embedded(uri);
        }
        String name = fileName(uri);
        Path file = sources.find(name, root.file())
                .orElseThrow(() -> uri.fault("the buffer " + ModelSources.absence(name)));
        return new FileHead(file, Integer.MAX_VALUE).bytes;
    }

    static boolean isEmbedded(GltfJson uri) {
        return uri.text("").startsWith("data:");
    }

    static byte[] embedded(GltfJson uri) {
        try {
            return Base64.getMimeDecoder().decode(StringUtils.substringAfter(uri.text(""), ','));
        } catch (IllegalArgumentException e) {
            throw uri.fault("its embedded data are not valid Base64");
        }
    }

    /** Spaces and the like should be escaped with percent signs, but not every exporter does so. */
    String fileName(GltfJson uri) {
        String written = uri.text("");
        boolean escaped = written.contains("%")
                && !Pattern.compile("%(?!\\p{XDigit}{2})").matcher(written).find();
        return escaped && sources.find(written, root.file()).isEmpty()
                ? URLDecoder.decode(written.replace("+", "%2B"), StandardCharsets.UTF_8)
                : written;
    }
}
