package io.tsadc.telemetry;

import java.util.Map;
import java.util.Set;

/**
 * A job's running totals of what was lost, by where.
 *
 * @param boardFrames lost in the board's FIFO
 * @param hostFrames lost in the gateway's ring buffer
 * @param uplinkMessages dropped from the queue or refused by the publisher
 */
public record Losses(long boardFrames, long hostFrames, long uplinkMessages) {
    public static final Losses NONE = new Losses(0, 0, 0);

    static final Set<String> METRICS = Set.of("lost.board", "lost.host", "lost.uplink");

    void addTo(Map<String, Object> metrics) {
        metrics.put("lost.board", boardFrames);
        metrics.put("lost.host", hostFrames);
        metrics.put("lost.uplink", uplinkMessages);
    }

    static Losses read(Metrics metrics) throws TelemetryException {
        return new Losses(
                metrics.countOrZero("lost.board"),
                metrics.countOrZero("lost.host"),
                metrics.countOrZero("lost.uplink"));
    }
}
