package io.tsadc.kura;

import io.tsadc.analysis.measurement.Measurement;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.analysis.measurement.Meter;
import io.tsadc.analysis.measurement.Value;
import java.util.List;

/** Kinds of measurement as another bundle would offer them. */
public final class Kinds {
    private Kinds() {}

    /** Returns a kind whose one value, {@code n}, counts the run's windows, and that first runs an action. */
    public static MeasurementKind taking(Runnable action) {
        return taking(action, 0);
    }

    public static MeasurementKind taking(Runnable action, long memoryBytes) {
        return keys -> new Measurement() {
            @Override
            public List<Value> values() {
                return List.of(new Value("n", "windows"));
            }

            @Override
            public long memoryBytes() {
                return memoryBytes;
            }

            @Override
            public Meter start() {
                int[] windows = {0};
                return (window, values) -> {
                    action.run();
                    values[0] = ++windows[0];
                    return true;
                };
            }
        };
    }
}
