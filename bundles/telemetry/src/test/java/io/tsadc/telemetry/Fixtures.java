package io.tsadc.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.ToNumberPolicy;
import com.google.gson.reflect.TypeToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;

/** The messages in schema-1/, which every later version must read. Add to them, but never change them. */
final class Fixtures {
    private Fixtures() {}

    static Message load(Kind kind) throws IOException {
        try (InputStream in = Fixtures.class.getResourceAsStream("/schema-1/" + kind.label() + ".json")) {
            return parse(in.readAllBytes());
        }
    }

    /** Reads JSON as Kura does: numbers become Long or Double. */
    static Message parse(byte[] bytes) {
        JsonObject json = JsonParser.parseString(new String(bytes, UTF_8)).getAsJsonObject();
        Map<String, Object> metrics = new GsonBuilder()
                .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
                .create()
                .fromJson(json.get("metrics").toString(), new TypeToken<Map<String, Object>>() {}.getType());
        byte[] body =
                json.has("body") ? Base64.getDecoder().decode(json.get("body").getAsString()) : null;
        return new Message(json.get("sentOn").getAsLong(), metrics, body);
    }

    /** Returns the message with one metric changed, or removed if the value is null. */
    static Message with(Message message, String name, Object value) {
        Map<String, Object> metrics = new LinkedHashMap<>(message.metrics());
        metrics.put(name, value);
        return new Message(message.timestampMs(), metrics, message.body());
    }
}
