package io.tsadc.telemetry;

import java.util.List;
import java.util.Map;

/**
 * What a job is doing.
 *
 * @param state one of the constants here; a later version may add others
 * @param detail the cause and the remedy
 * @param healthy false while the job is not doing what it was set to do
 * @param warnings causes with their remedies, and advice; line breaks within one become spaces
 * @param alarms the id of each raised alarm
 */
public record Status(
        String state, String detail, Losses losses, boolean healthy, List<String> warnings, List<String> alarms)
        implements Content {
    public static final String RUNNING = "running";
    public static final String WAITING = "waiting";
    public static final String REJECTED = "rejected";
    public static final String FAILED = "failed";
    public static final String STOPPED = "stopped";

    public Status {
        warnings = warnings.stream().map(line -> line.replaceAll("\\R", " ")).toList();
        alarms = List.copyOf(alarms);
    }

    /** Makes a status without warnings or alarms, whose health follows from its state alone. */
    public Status(String state, String detail, Losses losses) {
        this(state, detail, losses, state.equals(RUNNING) || state.equals(STOPPED), List.of(), List.of());
    }

    void addTo(Map<String, Object> metrics) {
        metrics.put("state", state);
        metrics.put("detail", detail);
        losses.addTo(metrics);
        metrics.put("healthy", healthy);
        metrics.put("warnings", String.join("\n", warnings));
        metrics.put("alarms", String.join("\n", alarms));
        metrics.put("alarms.active", alarms.size());
    }

    static Status read(Metrics metrics) throws TelemetryException {
        Status plain = new Status(metrics.text("state"), metrics.textOrEmpty("detail"), Losses.read(metrics));
        return new Status(
                plain.state,
                plain.detail,
                plain.losses,
                metrics.has("healthy") ? metrics.flag("healthy") : plain.healthy,
                metrics.lines("warnings"),
                metrics.lines("alarms"));
    }
}
