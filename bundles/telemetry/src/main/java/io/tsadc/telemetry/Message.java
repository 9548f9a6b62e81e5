package io.tsadc.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A timestamp, metrics and perhaps a body, in no particular encoding. Safe to share between threads. */
public final class Message {
    private static final int MESSAGE_OVERHEAD_BYTES = 200;
    private static final int METRIC_OVERHEAD_BYTES = 100;

    private final long timestampMs;
    private final Map<String, Object> metrics;
    private final byte @Nullable [] body;

    /**
     * Copies the metrics in their order, and takes the body over: the caller must not change it afterwards.
     *
     * <p>Only what all of Kura's encodings carry alike is kept: Long, Integer, Boolean, String and finite Double. A
     * Float becomes a Double. NaN, infinity and values of other types are left out.
     */
    public Message(long timestampMs, Map<String, ?> metrics, byte @Nullable [] body) {
        Map<String, Object> kept = new LinkedHashMap<>();
        metrics.forEach((name, given) -> {
            Object value = given instanceof Float single ? Double.valueOf(single.doubleValue()) : given;
            if (isPortable(value)) {
                kept.put(name, value);
            }
        });
        this.timestampMs = timestampMs;
        this.metrics = Collections.unmodifiableMap(kept);
        this.body = body;
    }

    private static boolean isPortable(Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number);
        }
        return value instanceof Long || value instanceof Integer || value instanceof Boolean || value instanceof String;
    }

    /** Returns when the message was written, in milliseconds since 1970. */
    public long timestampMs() {
        return timestampMs;
    }

    /** Returns the metrics, read-only. */
    public Map<String, Object> metrics() {
        return metrics;
    }

    /** Returns the body itself, which the caller must not change, or null if there is none. */
    public byte @Nullable [] body() {
        return body;
    }

    /** Returns about how much heap the message holds, for queues that are bounded in bytes. */
    public long sizeBytes() {
        long bytes = MESSAGE_OVERHEAD_BYTES + (body == null ? 0L : body.length);
        for (Map.Entry<String, Object> metric : metrics.entrySet()) {
            bytes += METRIC_OVERHEAD_BYTES + 2L * metric.getKey().length();
            if (metric.getValue() instanceof String text) {
                bytes += 2L * text.length();
            }
        }
        return bytes;
    }

    /** Returns the whole message as UTF-8 in Kura's simple-json shape, for publishers that send only a body. */
    public byte[] toJson() {
        JsonObject values = new JsonObject();
        metrics.forEach((name, value) -> {
            if (value instanceof Number number) {
                values.addProperty(name, number);
            } else if (value instanceof Boolean flag) {
                values.addProperty(name, flag);
            } else {
                values.addProperty(name, value.toString());
            }
        });
        JsonObject json = new JsonObject();
        json.addProperty("sentOn", timestampMs);
        json.add("metrics", values);
        if (body != null) {
            json.addProperty("body", Base64.getEncoder().encodeToString(body));
        }
        return json.toString().getBytes(UTF_8);
    }

    @Override
    public String toString() {
        return metrics + (body == null ? "" : " and " + body.length + " bytes");
    }
}
