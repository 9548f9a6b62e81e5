package org.eclipse.kura.message;

import java.util.Collections;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A timestamp, metrics in no particular order, and a body. Not thread-safe; nothing is copied. */
public class KuraPayload {
    private final Map<String, Object> metrics = new HashMap<>();
    private @Nullable Date timestamp;
    private byte @Nullable [] body;

    public @Nullable Date getTimestamp() {
        return timestamp;
    }

    public void setTimestamp(@Nullable Date timestamp) {
        this.timestamp = timestamp;
    }

    public @Nullable Object getMetric(String name) {
        return metrics.get(name);
    }

    /** Takes any type; publishing refuses all but Double, Float, Long, Integer, Boolean, String and bytes. */
    public void addMetric(String name, Object value) {
        metrics.put(name, value);
    }

    public void removeMetric(String name) {
        metrics.remove(name);
    }

    public Set<String> metricNames() {
        return metrics().keySet();
    }

    public Map<String, Object> metrics() {
        return Collections.unmodifiableMap(metrics);
    }

    public byte @Nullable [] getBody() {
        return body;
    }

    public void setBody(byte @Nullable [] body) {
        this.body = body;
    }
}
