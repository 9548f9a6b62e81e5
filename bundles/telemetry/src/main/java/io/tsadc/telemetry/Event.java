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
    public static final String END = "end";

    /** Where the frames of a gap were lost. */
    public enum GapCause {
        BOARD,
        HOST
    }

    /**
     * An alarm rule and the value that raised or cleared it.
     *
     * @param label the name that the user gave it, or else its metric
     * @param rule as the user wrote it
     * @param metric the summary metric that the rule watches
     * @param window the number of the window that gave the value
     * @param id unique in the job, and the same in every run
     */
    public record Alarm(
            String label, String rule, String metric, double value, double threshold, long window, String id) {
        /** Describes an alarm whose label no other rule has. */
        public Alarm(String label, String rule, String metric, double value, double threshold, long window) {
            this(label, rule, metric, value, threshold, window, label);
        }
    }

    public Event {
        facts = Collections.unmodifiableMap(new LinkedHashMap<>(facts));
    }

    /** Returns the event for an alarm that was raised. */
    public static Event alarm(Alarm alarm, long timeUs) {
        return change(ALARM, "raised", alarm, timeUs, Map.of());
    }

    /** Returns the event for an alarm whose value has recovered. */
    public static Event clear(Alarm alarm, long timeUs) {
        return change(CLEAR, "cleared", alarm, timeUs, Map.of("cause", "recovered"));
    }

    /** Returns the {@code clear} event for an alarm that is still raised when its run ends. */
    public static Event clearAtEnd(Alarm alarm, long timeUs) {
        return change(CLEAR, "ended with its run", alarm, timeUs, Map.of("cause", "ended"));
    }

    private static Event change(String name, String verb, Alarm alarm, long timeUs, Map<String, Object> more) {
        Map<String, Object> facts = new LinkedHashMap<>(more);
        facts.put("alarm", alarm.label());
        facts.put("alarm.id", alarm.id());
        facts.put("rule", alarm.rule());
        facts.put("metric", alarm.metric());
        facts.put("value", alarm.value());
        facts.put("threshold", alarm.threshold());
        facts.put("window", alarm.window());
        String detail = String.format(
                Locale.ROOT,
                "%s %s: %s is %s, threshold %s",
                alarm.id(),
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

    /**
     * Returns a run's last event, which lets a reader tell whether it has all of the run.
     *
     * @param windows how many the run made, published or not
     * @param frames how many its stream numbered, lost ones included; 0 for finite captures
     * @param unfinished the last of those frames, which were too few for a window
     */
    public static Event end(long windows, long frames, long unfinished, String reason, long timeUs) {
        String detail = "the run ended after " + counted(windows, "window") + ": " + reason;
        return new Event(END, timeUs, detail, Map.of("windows", windows, "frames", frames, "unfinished", unfinished));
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
        for (String name : List.of("value", "threshold", "duration.ms", "extreme.v", "partial", "clipped")) {
            if (facts.get(name) instanceof Number number) {
                facts.put(name, number.doubleValue());
            }
        }
        // A gateway of version 1.0 knows an alarm only by its label.
        if (facts.get("alarm") instanceof String label) {
            facts.putIfAbsent("alarm.id", label);
        }
        return new Event(metrics.text("event"), metrics.whole("time.us"), metrics.textOrEmpty("detail"), facts);
    }
}
