package io.tsadc.kura.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32;

/** A state file's text: JSON with a version, named entries of named values, and a checksum of the entries. */
final class StateFormat {
    private static final int VERSION = 1;
    private static final Gson GSON = new Gson();

    private StateFormat() {}

    static byte[] write(Map<String, ?> entries) {
        JsonElement tree = GSON.toJsonTree(entries);
        JsonObject file = new JsonObject();
        file.addProperty("version", VERSION);
        file.addProperty("crc32", crc32(tree.toString().getBytes(UTF_8)));
        file.add("entries", tree);
        return (file + "\n").getBytes(UTF_8);
    }

    /** Reads the entries in their order, or says what is wrong with the text. */
    static <V> Map<String, Map<String, V>> read(byte[] text, Type valueType) throws IOException {
        try {
            JsonObject file = JsonParser.parseString(new String(text, UTF_8)).getAsJsonObject();
            int version = member(file, "version").getAsInt();
            if (version != VERSION) {
                throw new IOException("it has version " + version + ", and this release reads version " + VERSION);
            }
            JsonObject tree = member(file, "entries").getAsJsonObject();
            if (member(file, "crc32").getAsLong() != crc32(tree.toString().getBytes(UTF_8))) {
                throw new IOException("it is damaged: its checksum is wrong");
            }
            Map<String, Map<String, V>> entries = new LinkedHashMap<>();
            for (Map.Entry<String, JsonElement> entry : tree.entrySet()) {
                Map<String, V> values = new LinkedHashMap<>();
                for (Map.Entry<String, JsonElement> value :
                        entry.getValue().getAsJsonObject().entrySet()) {
                    if (!value.getValue().isJsonNull()) {
                        values.put(value.getKey(), GSON.fromJson(value.getValue(), valueType));
                    }
                }
                entries.put(entry.getKey(), values);
            }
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

    static long crc32(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
