package io.tsadc.telemetry;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Something that happened to a job.
 *
 * @param name one of the constants here; a later version may add others
 * @param timeUs when it happened, in microseconds since 1970
 * @param detail one readable line
 * @param facts the further metrics of this sort of event; copied
 */
public record Event(String name, long timeUs, String detail, Map<String, Object> facts) implements Content {
    public static final String ALARM = "alarm";
    public static final String CLEAR = "clear";
    public static final String GAP = "gap";
    public static final String SKIPPED = "skipped";

    /** Where the frames of a gap were lost. */
    public enum GapCause {
        BOARD,
        HOST
    }

    /**
     * An alarm rule and the value that raised or cleared it.
     *
     * @param label tells the job's alarms apart
     * @param rule as the user wrote it
     * @param metric the summary metric that the rule watches
     * @param window the number of the window that gave the value
     */
    public record Alarm(String label, String rule, String metric, double value, double threshold, long window) {}

    public Event {
        facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    }

    /** Returns the event for an alarm that was raised. */
    public static Event alarm(Alarm alarm, long timeUs) {
        return change(ALARM, "raised", alarm, timeUs);
    }

    /** Returns the event for an alarm that has cleared. */
    public static Event clear(Alarm alarm, long timeUs) {
        return change(CLEAR, "cleared", alarm, timeUs);
    }

    private static Event change(String name, String verb, Alarm alarm, long timeUs) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("alarm", alarm.label());
        facts.put("rule", alarm.rule());
        facts.put("metric", alarm.metric());
        facts.put("value", alarm.value());
        facts.put("threshold", alarm.threshold());
        facts.put("window", alarm.window());
        String detail = String.format(
                Locale.ROOT,
                "%s %s: %s is %s, threshold %s",
                alarm.label(),
                verb,
                alarm.metric(),
                rounded(alarm.value()),
                rounded(alarm.threshold()));
        return new Event(name, timeUs, detail, facts);
    }

    private static String rounded(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        return BigDecimal.valueOf(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    /**
     * Returns the event for frames that are missing from a stream.
     *
     * @param firstIndex of the first missing frame
     * @param exact false if the count is an estimate from the clock
     */
    public static Event gap(GapCause cause, long firstIndex, long frames, boolean exact, long timeUs) {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("cause", cause.name().toLowerCase(Locale.ROOT));
        facts.put("first.index", firstIndex);
        facts.put("frames", frames);
        facts.put("exact", exact);
        String why = cause == GapCause.BOARD ? "the board's FIFO overran" : "the gateway did not keep up";
        String detail = (exact ? "" : "about ") + counted(frames, "frame") + " lost from index " + firstIndex;
        return new Event(GAP, timeUs, detail + ": " + why, facts);
    }

    /**
     * Returns the event for scheduled captures that did not happen.
     *
     * @param dueUs when the first of them was due
     * @param reason why, in a few words
     */
    public static Event skipped(long dueUs, long runs, String reason) {
        String detail = counted(runs, "scheduled capture") + " skipped: " + reason;
        return new Event(SKIPPED, dueUs, detail, Map.of("runs", runs));
    }

    private static String counted(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    void addTo(Map<String, Object> metrics) {
        metrics.put("event", name);
        metrics.put("time.us", timeUs);
        metrics.put("detail", detail);
        facts.forEach(metrics::putIfAbsent);
    }

    static Event read(Metrics metrics) throws TelemetryException {
        Map<String, Object> facts = new LinkedHashMap<>(metrics.all());
        facts.keySet().removeAll(Header.METRICS);
        facts.keySet().removeAll(Set.of("event", "time.us", "detail"));
        for (String name : List.of("value", "threshold")) {
            if (facts.get(name) instanceof Number number) {
                facts.put(name, number.doubleValue());
            }
        }
        return new Event(metrics.text("event"), metrics.whole("time.us"), metrics.textOrEmpty("detail"), facts);
    }
}
