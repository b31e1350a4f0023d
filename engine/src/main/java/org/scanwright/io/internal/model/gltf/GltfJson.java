package org.scanwright.io.internal.model.gltf;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.scanwright.FileFault;
import org.scanwright.io.internal.text.Decimals;
import org.scanwright.io.internal.text.TextLines;

/**
 * A place in a glTF file's JSON. What is absent reads as empty, or as the default given; what has the wrong type is an
 * error that names the place.
 */
record GltfJson(Path file, String path, JsonElement value) {
    private static final Pattern SYNTAX = Pattern.compile("(?:\\S+: )*(.*?) at (line \\d+) column (\\d+)");

    static GltfJson parse(Path file, String text) {
        try {
            return new GltfJson(file, "", JsonParser.parseString(text));
        } catch (JsonParseException e) {
            Matcher syntax = SYNTAX.matcher(String.valueOf(e.getMessage()));
            String advice = e.getCause() instanceof EOFException ? "It may have been cut short" : "It may be damaged";
            throw syntax.lookingAt()
                    ? new FileFault(
                            file, syntax.group(2), "its JSON is not valid at column " + syntax.group(3) + ". " + advice)
                    : new FileFault(file, "its JSON is not valid. " + advice);
        }
    }

    boolean exists() {
        return !value.isJsonNull();
    }

    GltfJson get(String name) {
        if (exists() && !value.isJsonObject()) {
            throw wrong("an object");
        }
        JsonElement member = exists() ? value.getAsJsonObject().get(name) : null;
        return new GltfJson(
                file, path.isEmpty() ? name : path + "." + name, Objects.requireNonNullElse(member, JsonNull.INSTANCE));
    }

    GltfJson extension(String name) {
        return get("extensions").get(name);
    }

    /** This, or if it is absent the other. */
    GltfJson or(GltfJson other) {
        return exists() ? this : other;
    }

    int size() {
        if (exists() && !value.isJsonArray()) {
            throw wrong("a list");
        }
        return exists() ? value.getAsJsonArray().size() : 0;
    }

    List<GltfJson> items() {
        return IntStream.range(0, size()).mapToObj(this::item).toList();
    }

    private GltfJson item(int index) {
        return new GltfJson(
                file, path + "[" + index + "]", value.getAsJsonArray().get(index));
    }

    /** The item of a list that this number refers to. */
    GltfJson in(GltfJson list) {
        int index = whole();
        if (index >= list.size()) {
            throw fault("it refers to " + list.path + "[" + index + "], but there are " + list.size());
        }
        return list.item(index);
    }

    String text(String otherwise) {
        if (exists() && !value.isJsonPrimitive()) {
            throw wrong("text");
        }
        return exists() ? value.getAsString() : otherwise;
    }

    double number(double otherwise) {
        return exists() ? number() : otherwise;
    }

    private double number() {
        if (!value.isJsonPrimitive()
                || !value.getAsJsonPrimitive().isNumber()
                || !Decimals.isCoordinate(value.getAsDouble())) {
            throw wrong("a number of ordinary size");
        }
        return value.getAsDouble();
    }

    /** As many as the defaults. */
    double[] numbers(double... otherwise) {
        if (exists() && size() != otherwise.length) {
            throw wrong("a list of " + otherwise.length + " numbers");
        }
        return exists() ? items().stream().mapToDouble(GltfJson::number).toArray() : otherwise;
    }

    int whole(int otherwise) {
        return exists() ? whole() : otherwise;
    }

    int whole() {
        double number = number(-1);
        if (number < 0 || number != (int) number) {
            throw wrong("a whole number from 0 to " + Integer.MAX_VALUE);
        }
        return (int) number;
    }

    private FileFault wrong(String expected) {
        return fault(
                "this must be " + expected + ", got " + (exists() ? TextLines.quote(value.toString()) : "nothing"));
    }

    FileFault fault(String cause) {
        return path.isEmpty() ? new FileFault(file, cause) : new FileFault(file, "at " + path, cause);
    }
}
