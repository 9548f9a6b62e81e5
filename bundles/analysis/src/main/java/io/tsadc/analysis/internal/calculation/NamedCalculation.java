package io.tsadc.analysis.internal.calculation;

import io.tsadc.analysis.measurement.Value;
import java.util.List;
import java.util.stream.Stream;

/**
 * A calculation with the name that its metrics begin with.
 *
 * @param kind as in {@code measurements}; empty for a channel's own values
 * @param values all that it publishes: its calculation's values, and after those of a measurement {@code valid}
 */
public record NamedCalculation(String name, String kind, Calculation calculation, List<Value> values) {
    /** Some of a channel's own values. */
    public static NamedCalculation ofChannel(String name, Calculation calculation) {
        return new NamedCalculation(name, "", calculation, calculation.values());
    }

    public static NamedCalculation ofMeasurement(String name, String kind, Calculation calculation) {
        return new NamedCalculation(
                name,
                kind,
                calculation,
                Stream.concat(calculation.values().stream(), Stream.of(new Value("valid", "")))
                        .toList());
    }

    /** Whether it is a line of {@code measurements}. */
    public boolean isMeasurement() {
        return !kind.isEmpty();
    }

    /** Room for its calculation's values. */
    public Results newResults() {
        return new Results(name, values.size() - (isMeasurement() ? 1 : 0));
    }
}
