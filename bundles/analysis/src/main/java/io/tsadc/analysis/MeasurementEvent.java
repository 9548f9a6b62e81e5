package io.tsadc.analysis;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Something that a measurement saw happen.
 *
 * @param type such as {@code dip}
 * @param measurement the measurement's name
 * @param timeMicros when it began, in microseconds since 1970
 * @param facts such as {@code duration.ms}, sorted by name
 * @param texts the facts that are no numbers, such as {@code phases}, sorted by name
 * @param detail one readable line
 */
public record MeasurementEvent(
        String type,
        String measurement,
        long timeMicros,
        Map<String, Double> facts,
        Map<String, String> texts,
        String detail) {
    /** Copies the facts. */
    public MeasurementEvent {
        facts = Collections.unmodifiableMap(new TreeMap<>(facts));
        texts = Collections.unmodifiableMap(new TreeMap<>(texts));
    }

    /** An event that has only numbers. */
    public MeasurementEvent(String type, String measurement, long timeMicros, Map<String, Double> facts) {
        this(type, measurement, timeMicros, facts, Map.of(), measurement + ": " + type);
    }
}
