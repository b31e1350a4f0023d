package org.scanwright.io.internal.model.gltf;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.scanwright.base.Wording;
import org.scanwright.io.internal.binary.NumberType;

/** A typed view of a glTF file's binary data: {@code count} elements of a few numbers each. */
final class GltfAccessor {
    static final int MATRIX = 16;

    private static final Map<Integer, NumberType> TYPES = Map.of(
            5120,
            NumberType.CHAR,
            5121,
            NumberType.UCHAR,
            5122,
            NumberType.SHORT,
            5123,
            NumberType.USHORT,
            5125,
            NumberType.UINT,
            5126,
            NumberType.FLOAT);
    private static final List<String> SHAPES = List.of("SCALAR", "VEC2", "VEC3", "VEC4");
    /** An accessor without data is all zeros, so no file's size limits its count. */
    private static final int MOST_ZEROS = 1 << 22;

    final GltfJson json;
    final int count;
    final int width;
    private final NumberType type;
    private final boolean normalized;
    private final @Nullable Run data;
    // Elements that a sparse accessor replaces, each with its place among the replacements.
    private final Map<Integer, Integer> replaced = new HashMap<>();
    private final @Nullable Run replacements;

    private record Run(ByteBuffer bytes, int start, int stride) {}

    GltfAccessor(GltfFile gltf, GltfJson reference, int leastWidth) {
        json = reference.in(gltf.root.get("accessors"));
        count = json.get("count").whole();
        String shape = json.get("type").text("");
        width = shape.equals("MAT4") ? MATRIX : SHAPES.indexOf(shape) + 1;
        if (width < leastWidth || (width == MATRIX && leastWidth != MATRIX)) {
            throw json.fault(reference.path() + " needs the type "
                    + (leastWidth == MATRIX ? "MAT4" : SHAPES.get(leastWidth - 1)) + " here");
        }
        type = typeOf(json);
        normalized = type != NumberType.FLOAT && json.get("normalized").text("").equals("true");
        data = json.get("bufferView").exists() ? run(gltf, json, count, width * type.bytes) : null;
        if (data == null && count > MOST_ZEROS) {
            throw json.fault("it promises " + Wording.count(count, "element") + ", but has no data");
        }
        GltfJson sparse = json.get("sparse");
        int changes = sparse.get("count").whole(0);
        replacements = changes == 0 ? null : run(gltf, sparse.get("values"), changes, width * type.bytes);
        if (changes > 0) {
            NumberType indexType = typeOf(sparse.get("indices"));
            Run indices = run(gltf, sparse.get("indices"), changes, indexType.bytes);
            for (int i = 0; i < changes; i++) {
                replaced.put((int) indexType.get(indices.bytes, indices.start + i * indices.stride), i);
            }
        }
    }

    private static NumberType typeOf(GltfJson holder) {
        GltfJson code = holder.get("componentType");
        return Optional.ofNullable(TYPES.get(code.whole()))
                .orElseThrow(() -> code.fault("glTF has no number type " + code.whole()));
    }

    private static Run run(GltfFile gltf, GltfJson holder, int count, int elementBytes) {
        GltfJson reference = holder.get("bufferView");
        ByteBuffer bytes = gltf.view(reference);
        int start = holder.get("byteOffset").whole(0);
        int stride = Math.max(
                elementBytes,
                reference.in(gltf.root.get("bufferViews")).get("byteStride").whole(0));
        if (count > 0 && start + (count - 1L) * stride + elementBytes > bytes.limit()) {
            throw holder.fault("it promises " + Wording.count(count, "element") + ", but its view has only "
                    + Wording.count(bytes.limit(), "byte"));
        }
        return new Run(bytes, start, stride);
    }

    double[] get(int element) {
        return IntStream.range(0, width).mapToDouble(i -> get(element, i)).toArray();
    }

    double get(int element, int component) {
        Integer replacement = replaced.isEmpty() ? null : replaced.get(element);
        Run run = replacement == null ? data : replacements;
        if (run == null) {
            return 0;
        }
        int place = replacement == null ? element : replacement;
        double stored = type.get(run.bytes, run.start + place * run.stride + component * type.bytes);
        return normalized ? Math.max(-1, stored / type.most()) : stored;
    }

    /** Refuses an attribute that is shorter than the one it goes with. */
    GltfAccessor covering(int elements) {
        if (count < elements) {
            throw json.fault("it has " + Wording.count(count, "element") + ", but " + elements + " are needed");
        }
        return this;
    }
}
