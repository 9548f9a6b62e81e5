package io.tsadc.kura.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** A state file's text: JSON with a version, named entries of named numbers, and a checksum of the entries. */
final class StateFormat {
    private static final int VERSION = 1;

    private StateFormat() {}

    static String write(Map<String, Map<String, Double>> entries) {
        JsonElement tree = new Gson().toJsonTree(entries);
        JsonObject file = new JsonObject();
        file.addProperty("version", VERSION);
        file.addProperty("crc32", crc32(tree));
        file.add("entries", tree);
        return file + "\n";
    }

    /** Reads the entries in their order, or says what is wrong with the text. */
    static Map<String, Map<String, Double>> read(String text) throws IOException {
        try {
            JsonObject file = JsonParser.parseString(text).getAsJsonObject();
            int version = member(file, "version").getAsInt();
            if (version != VERSION) {
                throw new IOException("it has version " + version + ", and this release reads version " + VERSION);
            }
            JsonObject tree = member(file, "entries").getAsJsonObject();
            if (member(file, "crc32").getAsLong() != crc32(tree)) {
                throw new IOException("it is damaged: its checksum is wrong");
            }
            Map<String, Map<String, Double>> entries = new LinkedHashMap<>();
            tree.entrySet()
                    .forEach(entry ->
                            entries.put(entry.getKey(), numbers(entry.getValue().getAsJsonObject())));
            return entries;
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new IOException("it is damaged: it is not JSON of the expected shape", e);
        }
    }

    private static JsonElement member(JsonObject object, String name) throws IOException {
        if (!object.has(name)) {
            throw new IOException("it is damaged: it has no " + name);
        }
        return object.get(name);
    }

    private static Map<String, Double> numbers(JsonObject entry) {
        return entry.entrySet().stream()
                .collect(Collectors.toUnmodifiableMap(
                        Map.Entry::getKey, number -> number.getValue().getAsDouble()));
    }

    private static long crc32(JsonElement entries) {
        CRC32 crc = new CRC32();
        crc.update(entries.toString().getBytes(UTF_8));
        return crc.getValue();
    }
}
