package io.tsadc.cli.request;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.tsadc.cli.mqtt.Terminal;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the JSON of a reply and lays it out for people, whatever fields it has. */
public final class Replies {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_TABLE_CHARS = 120;
    private static final String INDENT = "  ";

    private Replies() {}

    public static JsonObject parse(String body) throws IOException {
        try {
            checkDepth(body);
            return JsonParser.parseString(body).getAsJsonObject();
        } catch (IOException | JsonParseException | IllegalStateException e) {
            throw new IOException("the gateway's reply is not a JSON object that can be read", e);
        }
    }

    /** Gson reads and writes nested values by recursion, without a limit. */
    private static void checkDepth(String body) throws IOException {
        JsonReader reader = new JsonReader(new StringReader(body));
        for (JsonToken token = reader.peek(); token != JsonToken.END_DOCUMENT; token = reader.peek()) {
            switch (token) {
                case BEGIN_OBJECT -> reader.beginObject();
                case END_OBJECT -> reader.endObject();
                case BEGIN_ARRAY -> reader.beginArray();
                case END_ARRAY -> reader.endArray();
                case NAME -> reader.nextName();
                default -> reader.skipValue();
            }
            if (reader.getPath().chars().filter(c -> c == '.' || c == '[').count() > MAX_DEPTH) {
                throw new IOException("nested too deeply");
            }
        }
    }

    /** Returns the objects in the list of that name, if there is one. */
    static List<JsonObject> objects(JsonObject json, String name) {
        return json.get(name) instanceof JsonArray array
                ? items(array).stream()
                        .filter(JsonElement::isJsonObject)
                        .map(JsonElement::getAsJsonObject)
                        .toList()
                : List.of();
    }

    /** Returns a line for each field, with what is nested indented, and lists of like objects as tables. */
    static List<String> lines(JsonObject object) {
        List<String> lines = new ArrayList<>();
        for (Map.Entry<String, JsonElement> field : object.entrySet()) {
            String name = Terminal.line(field.getKey()) + ":";
            List<String> value = lines(field.getValue());
            if (value.size() > 1 || !isFlat(field.getValue())) {
                lines.add(name);
                value.forEach(line -> lines.add((INDENT + line).stripTrailing()));
            } else {
                lines.add((name + " " + String.join("", value)).stripTrailing());
            }
        }
        return lines;
    }

    private static List<String> lines(JsonElement value) {
        if (value instanceof JsonObject object) {
            return lines(object);
        }
        if (isFlat(value)) {
            return text(value)
                    .lines()
                    .map(line -> Terminal.line(line.replace("\t", "\\t")))
                    .toList();
        }
        List<JsonElement> items = items(value);
        return table(items).orElseGet(() -> blocks(items));
    }

    private static List<String> blocks(List<JsonElement> items) {
        List<String> lines = new ArrayList<>();
        for (JsonElement item : items) {
            int first = lines.size();
            lines(item).forEach(line -> lines.add((lines.size() == first ? "- " : INDENT) + line));
        }
        return lines;
    }

    private static List<JsonElement> items(JsonElement array) {
        List<JsonElement> items = new ArrayList<>();
        array.getAsJsonArray().forEach(items::add);
        return items;
    }

    /** A list of sentences is not flat, since commas would not tell them apart. */
    private static boolean isFlat(JsonElement value) {
        return value.isJsonArray()
                ? items(value).stream()
                        .allMatch(item -> item.isJsonPrimitive() && !text(item).contains(" "))
                : !value.isJsonObject();
    }

    private static boolean isRow(JsonElement item) {
        return item instanceof JsonObject object
                && object.entrySet().stream().allMatch(field -> isFlat(field.getValue()));
    }

    static String text(JsonObject json, String name) {
        return text(json.get(name));
    }

    /** Returns a plain value or a list of them as text, and anything else as an empty text. */
    static String text(@Nullable JsonElement flat) {
        if (flat == null || flat.isJsonNull() || flat.isJsonObject()) {
            return "";
        }
        if (flat instanceof JsonArray array) {
            return array.isEmpty()
                    ? "none"
                    : items(array).stream().map(Replies::text).collect(Collectors.joining(", "));
        }
        return flat.getAsString();
    }

    /** Returns nothing unless the items are flat objects that fit a terminal's width. */
    private static Optional<List<String>> table(List<JsonElement> items) {
        if (!items.stream().allMatch(Replies::isRow)) {
            return Optional.empty();
        }
        List<JsonObject> rows = items.stream().map(JsonElement::getAsJsonObject).toList();
        List<StringBuilder> lines =
                Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
        for (String column :
                rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList()) {
            List<String> cells = Stream.concat(
                            Stream.of(column.toUpperCase(Locale.ROOT)),
                            rows.stream().map(row -> text(row.get(column))))
                    .map(Terminal::line)
                    .toList();
            int width = cells.stream().mapToInt(String::length).max().orElse(0) + INDENT.length();
            if (lines.get(0).length() + width > MAX_TABLE_CHARS) {
                return Optional.empty();
            }
            for (int i = 0; i < cells.size(); i++) {
                lines.get(i)
                        .append(cells.get(i))
                        .append(" ".repeat(width - cells.get(i).length()));
            }
        }
        return Optional.of(lines.stream().map(StringBuilder::toString).toList());
    }
}
