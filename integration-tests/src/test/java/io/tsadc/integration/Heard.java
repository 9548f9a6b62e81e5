package io.tsadc.integration;

import static java.util.Objects.requireNonNull;

import io.tsadc.wire.Payload;

/** One telemetry message, read as docs/telemetry.md describes it and without our own reader. */
public record Heard(String topic, Payload payload) {
    public String text(String metric) {
        return String.valueOf(payload.metrics().get(metric));
    }

    public double number(String metric) {
        return ((Number) requireNonNull(payload.metrics().get(metric), () -> this + " lacks " + metric)).doubleValue();
    }

    public long whole(String metric) {
        return (long) number(metric);
    }

    public boolean has(String metric, Object value) {
        return text(metric).equals(value.toString());
    }

    public String run() {
        return text("run");
    }
}
