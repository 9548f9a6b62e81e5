package io.tsadc.cli.records;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;

/**
 * A record as a gateway lists it. Ids start anew when a gateway's folder is wiped, so only equal entries are of the
 * same record. Times are in microseconds since 1970.
 *
 * @param timeUs of the first cause
 * @param complete false if the record was cut short
 * @param startUs of the first sample
 * @param endUs of the end of the samples
 */
public record Entry(
        long id,
        String job,
        String source,
        String cause,
        String detail,
        long timeUs,
        long bytes,
        boolean complete,
        long startUs,
        long endUs) {

    private static final int MAX_TEXT_CHARS = 1000;

    static Entry of(JsonElement item) throws IOException {
        JsonObject json = item instanceof JsonObject object ? object : new JsonObject();
        long timeUs = whole(json, "time.us");
        return new Entry(
                whole(json, "id"),
                text(json, "job"),
                text(json, "source"),
                text(json, "cause"),
                text(json, "detail"),
                timeUs,
                whole(json, "bytes"),
                text(json, "complete").equals("true"),
                json.has("start.us") ? whole(json, "start.us") : timeUs,
                json.has("end.us") ? whole(json, "end.us") : timeUs);
    }

    private static long whole(JsonObject json, String name) throws IOException {
        if (!text(json, name).matches("-?\\d{1,18}")) {
            throw new IOException("the gateway lists a record whose " + name + " is '" + text(json, name)
                    + "', which is not a whole number");
        }
        return Long.parseLong(text(json, name));
    }

    private static String text(JsonObject json, String name) {
        String text = json.get(name) instanceof JsonPrimitive value ? value.getAsString() : "";
        return text.substring(0, Math.min(text.length(), MAX_TEXT_CHARS));
    }
}
