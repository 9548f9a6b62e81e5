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
 */
public record MeasurementEvent(String type, String measurement, long timeMicros, Map<String, Double> facts) {
    /** Copies the facts. */
    public MeasurementEvent {
        facts = Collections.unmodifiableMap(new TreeMap<>(facts));
    }
}
