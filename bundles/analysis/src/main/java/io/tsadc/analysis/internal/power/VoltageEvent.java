package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.MeasurementEvent;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One dip, swell or interruption, as far as it has been seen. */
final class VoltageEvent {
    enum Disturbance {
        DIP,
        SWELL,
        INTERRUPTION
    }

    final Disturbance type;
    /** A bit for each phase that has not recovered yet. */
    int openPhases;

    boolean announced;
    private final boolean startSeen;
    private final double startSeconds;
    private final long startMicros;
    private int phases;
    private double extremeVolts;
    private boolean clipped;

    VoltageEvent(Disturbance type, boolean startSeen, double startSeconds, long startMicros) {
        this.type = type;
        this.startSeen = startSeen;
        this.startSeconds = startSeconds;
        this.startMicros = startMicros;
        extremeVolts = type == Disturbance.SWELL ? 0 : Double.POSITIVE_INFINITY;
    }

    /** Takes the one-cycle RMS of a phase that is in the event. */
    void add(int phase, double volts, boolean cycleClipped) {
        phases |= 1 << phase;
        openPhases |= 1 << phase;
        // A clipped cycle reads too low, so any may hold a swell's true height, but only the lowest spoils a dip.
        if (type == Disturbance.SWELL) {
            extremeVolts = Math.max(extremeVolts, volts);
            clipped |= cycleClipped;
        } else if (volts < extremeVolts) {
            extremeVolts = volts;
            clipped = cycleClipped;
        }
    }

    double ageSeconds(double nowSeconds) {
        return nowSeconds - startSeconds;
    }

    /** What is known at its start. */
    MeasurementEvent start(String measurement) {
        return describe(measurement, Map.of(), "on " + phaseNames());
    }

    MeasurementEvent report(String measurement, double nowSeconds, boolean ended) {
        boolean whole = startSeen && ended;
        double milliseconds = 1000 * ageSeconds(nowSeconds);
        return describe(
                measurement,
                Map.of(
                        "duration.ms",
                        milliseconds,
                        "extreme.v",
                        extremeVolts,
                        "partial",
                        whole ? 0.0 : 1.0,
                        "clipped",
                        clipped ? 1.0 : 0.0),
                String.format(
                        Locale.ROOT,
                        "to %s%.1f V for %s%.0f ms on %s",
                        clipped ? "at least " : "",
                        extremeVolts,
                        whole ? "" : "at least ",
                        milliseconds,
                        phaseNames()));
    }

    private MeasurementEvent describe(String measurement, Map<String, Double> facts, String words) {
        String name = type.name().toLowerCase(Locale.ROOT);
        return new MeasurementEvent(
                name,
                measurement,
                startMicros,
                facts,
                Map.of("phases", phaseNames()),
                measurement + ": " + name + " " + words);
    }

    private String phaseNames() {
        return IntStream.range(0, Integer.SIZE)
                .filter(phase -> (phases >> phase & 1) != 0)
                .mapToObj(phase -> "l" + (phase + 1))
                .collect(Collectors.joining(","));
    }
}
