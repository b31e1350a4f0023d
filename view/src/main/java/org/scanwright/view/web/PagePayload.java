package org.scanwright.view.web;

import com.google.gson.Gson;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3dc;

/**
 * One answer to the page: a description in JSON, and the arrays that it refers to.
 *
 * <p>Layout, little-endian: the length of the JSON in four bytes; the JSON in UTF-8; then the arrays. The JSON is
 * padded, and each array too, so that every array starts at a multiple of 8.
 */
final class PagePayload {
    static final Gson JSON = new Gson();

    private final List<ByteBuffer> arrays = new ArrayList<>();
    private int size;

    /** Where an array lies, in bytes from the start of the first. */
    record Slice(int at, int bytes) {}

    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Takes over the buffer, up to its position. */
    Slice add(ByteBuffer array) {
        Slice slice = new Slice(size, array.position());
        arrays.add(array);
        size += padded(array.position());
        return slice;
    }

    /** As x, y and z in single precision, from an origin near them: that keeps the digits of map coordinates. */
    Slice add(List<Vector3dc> points, Vector3dc origin) {
        ByteBuffer array = buffer(12 * points.size());
        points.forEach(point -> array.putFloat((float) (point.x() - origin.x()))
                .putFloat((float) (point.y() - origin.y()))
                .putFloat((float) (point.z() - origin.z())));
        return add(array);
    }

    private static int padded(int bytes) {
        return (bytes + 7) & ~7;
    }

    byte[] close(Object description) {
        byte[] json = JSON.toJson(description).getBytes(StandardCharsets.UTF_8);
        byte[] bytes = new byte[padded(4 + json.length) + size];
        ByteBuffer whole = ByteBuffer.wrap(bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(json.length)
                .put(json);
        arrays.forEach(array -> whole.position(padded(whole.position())).put(array.slice(0, array.position())));
        return bytes;
    }
}
