package io.tsadc.telemetry;

import java.util.Map;

/**
 * What a job is doing.
 *
 * @param state one of the constants here; a later version may add others
 * @param detail the cause and the remedy
 */
public record Status(String state, String detail, Losses losses) implements Content {
    public static final String RUNNING = "running";
    public static final String WAITING = "waiting";
    public static final String REJECTED = "rejected";
    public static final String FAILED = "failed";
    public static final String STOPPED = "stopped";

    void addTo(Map<String, Object> metrics) {
        metrics.put("state", state);
        metrics.put("detail", detail);
        losses.addTo(metrics);
    }

    static Status read(Metrics metrics) throws TelemetryException {
        return new Status(metrics.text("state"), metrics.textOrEmpty("detail"), Losses.read(metrics));
    }
}
