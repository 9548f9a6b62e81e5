package io.tsadc.kura.request;

import com.google.gson.ToNumberPolicy;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads a request's body: one flat JSON object, or nothing. */
final class Body {
    private static final int MAX_BYTES = 256 * 1024;
    private static final int MAX_KEYS = 200;

    private Body() {}

    static Settings read(byte @Nullable [] bytes) {
        if (bytes != null && bytes.length > MAX_BYTES) {
            throw TsadcException.badParameter("the body has " + bytes.length + " bytes: send at most " + MAX_BYTES);
        }
        String text = bytes == null ? "" : new String(bytes, StandardCharsets.UTF_8);
        Map<String, Object> values = new HashMap<>();
        try (JsonReader json = new JsonReader(new StringReader(text.isBlank() ? "{}" : text))) {
            json.beginObject();
            while (json.hasNext()) {
                String key = json.nextName();
                if (values.put(key, value(json)) != null || values.size() > MAX_KEYS) {
                    throw TsadcException.badParameter(Text.quote(key) + " is repeated, or there are over " + MAX_KEYS
                            + " keys: give each key once");
                }
            }
            json.endObject();
            // The reader objects to anything but the end here.
            json.peek();
        } catch (IOException | IllegalStateException | NumberFormatException e) {
            throw TsadcException.badParameter("the body " + Text.quote(text)
                    + " is not understood: send one JSON object of texts, numbers and Booleans, in UTF-8");
        }
        return new Settings(values);
    }

    private static Object value(JsonReader json) throws IOException {
        if (json.peek() == JsonToken.NULL) {
            json.nextNull();
            return "";
        }
        if (json.peek() == JsonToken.NUMBER) {
            // Unlike a text, JSON's number 1.250 has only one reading.
            return ToNumberPolicy.LAZILY_PARSED_NUMBER.readNumber(json);
        }
        if (json.peek() != JsonToken.BEGIN_ARRAY) {
            return json.peek() == JsonToken.BOOLEAN ? Boolean.toString(json.nextBoolean()) : json.nextString();
        }
        StringJoiner lines = new StringJoiner("\n");
        json.beginArray();
        while (json.hasNext()) {
            lines.add(json.nextString());
        }
        json.endArray();
        return lines.toString();
    }

    /** Throws if any value was faulty or has two readings, or any key has not been read. */
    static void finish(Settings body) {
        String known = String.join(", ", new TreeSet<>(body.fingerprint().keySet()));
        body.unread().forEach(key -> body.fault(Text.quote(key), "it means nothing here: use " + known));
        body.throwIfFaulty();
        if (!body.warnings().isEmpty()) {
            throw TsadcException.badParameter("nothing was done: " + String.join("; ", body.warnings()));
        }
    }
}
