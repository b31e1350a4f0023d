package org.scanwright.shell.jupyter;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;

/**
 * A message from a client. A field of its content that is missing or null has its default.
 *
 * @param route the frames that lead a reply back
 */
record Message(List<byte[]> route, JsonObject header, JsonObject parent, JsonObject content) {
    /** The parent of what no request has caused. */
    static final Message NONE = new Message(List.of(), new JsonObject(), new JsonObject(), new JsonObject());

    String type() {
        return header.get("msg_type") instanceof JsonPrimitive type ? type.getAsString() : "";
    }

    String text(String field, String otherwise) {
        return content.get(field) instanceof JsonPrimitive value ? value.getAsString() : otherwise;
    }

    boolean flag(String field, boolean otherwise) {
        return content.get(field) instanceof JsonPrimitive value ? value.getAsBoolean() : otherwise;
    }

    int number(String field, int otherwise) {
        return content.get(field) instanceof JsonPrimitive value ? value.getAsInt() : otherwise;
    }
}
