package io.tsadc.analysis.internal;

import io.tsadc.analysis.measurement.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * A calculation with the name that its metrics begin with.
 *
 * @param kind as in {@code measurements}; empty for a channel's own values
 */
public record NamedCalculation(String name, String kind, Calculation calculation) {
    /** Whether it is a line of {@code measurements}. */
    public boolean isMeasurement() {
        return !kind.isEmpty();
    }

    /** All that it publishes: its calculation's values, and after those of a measurement {@code valid}. */
    public List<Value> values() {
        List<Value> values = new ArrayList<>(calculation.values());
        if (isMeasurement()) {
            values.add(new Value("valid", ""));
        }
        return values;
    }
}
