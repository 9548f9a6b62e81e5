package io.tsadc.telemetry;

import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;

/**
 * One capture, or one window of a stream. Its summary and its waveforms carry the same.
 *
 * @param number counts the run's windows
 * @param board the slot
 * @param rateHz the true rate of each channel
 * @param samples for each channel
 * @param startUs when the first sample was taken, in microseconds since 1970
 * @param firstIndex the first sample's index in the stream; 0 for a finite capture
 * @param triggerIndex the index in the stream of the sample that fired the trigger, in triggered jobs
 */
public record Window(
        long number,
        int board,
        String model,
        String range,
        double rateHz,
        int samples,
        long startUs,
        long firstIndex,
        OptionalLong triggerIndex) {
    static final Set<String> METRICS = Set.of(
            "window", "board", "model", "range", "rate.hz", "samples", "start.us", "first.index", "trigger.index");

    void addTo(Map<String, Object> metrics) {
        metrics.put("window", number);
        metrics.put("board", board);
        metrics.put("model", model);
        metrics.put("range", range);
        metrics.put("rate.hz", rateHz);
        metrics.put("samples", samples);
        metrics.put("start.us", startUs);
        metrics.put("first.index", firstIndex);
        triggerIndex.ifPresent(index -> metrics.put("trigger.index", index));
    }

    static Window read(Metrics metrics, int maxSamples) throws TelemetryException {
        double rateHz = metrics.number("rate.hz");
        if (rateHz < Double.MIN_NORMAL) {
            throw metrics.wrong("rate.hz", "above 0");
        }
        return new Window(
                metrics.count("window"),
                metrics.between("board", 0, Integer.MAX_VALUE),
                metrics.text("model"),
                metrics.text("range"),
                rateHz,
                metrics.between("samples", 1, maxSamples),
                metrics.whole("start.us"),
                metrics.countOrZero("first.index"),
                metrics.has("trigger.index") ? OptionalLong.of(metrics.count("trigger.index")) : OptionalLong.empty());
    }
}
