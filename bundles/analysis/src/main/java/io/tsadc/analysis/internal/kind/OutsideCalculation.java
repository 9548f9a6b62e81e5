package io.tsadc.analysis.internal.kind;

import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.Keys;
import io.tsadc.analysis.measurement.Measurement;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.analysis.measurement.Meter;
import io.tsadc.analysis.measurement.Value;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Another bundle's measurement. Nothing that it throws gets past this class, not even an {@link Error}. */
record OutsideCalculation(String kind, List<Value> values, long memoryBytes, Supplier<Meter> meters)
        implements Calculation {
    private static final int MAX_VALUES = 256;
    private static final int MAX_MESSAGE_CHARACTERS = 1000;
    private static final String NO_REASON = "no reason given";
    // Beyond any heap, yet safe to add up.
    private static final long MAX_BYTES = 1L << 50;

    /** Asks the kind for its measurement. Only its refusal of the line is passed on. */
    static Calculation create(String name, MeasurementKind kind, Keys keys) {
        Measurement measurement;
        try {
            measurement = kind.create(keys);
        } catch (IllegalArgumentException refusal) {
            throw new IllegalArgumentException(messageOf(refusal), refusal);
        } catch (Throwable thrown) {
            return new Broken(failure(name, thrown));
        }
        try {
            long bytes = Math.max(0, Math.min(MAX_BYTES, measurement.memoryBytes()));
            return new OutsideCalculation(name, checked(List.copyOf(measurement.values())), bytes, measurement::start);
        } catch (Throwable thrown) {
            return new Broken(failure(name, thrown));
        }
    }

    private static List<Value> checked(List<Value> values) {
        Set<String> names = new HashSet<>(Set.of("valid"));
        if (values.size() > MAX_VALUES
                || !values.stream().allMatch(value -> names.add(value.name().toLowerCase(Locale.ROOT)))) {
            throw new IllegalStateException(
                    "declare at most " + MAX_VALUES + " values, each with a name of its own and none called valid");
        }
        return values;
    }

    private static String failure(String kind, Throwable thrown) {
        return "the kind " + kind + " failed with " + thrown.getClass().getName() + " (" + messageOf(thrown)
                + "); if this lasts, update the bundle that adds it, or remove the line";
    }

    // The exception's class is the other bundle's code too.
    private static String messageOf(Throwable thrown) {
        try {
            String message = Objects.toString(thrown.getMessage(), NO_REASON).replaceAll("\\p{Cc}", " ");
            return message.substring(0, Math.min(message.length(), MAX_MESSAGE_CHARACTERS));
        } catch (Throwable again) {
            return NO_REASON;
        }
    }

    @Override
    public Calculator start() {
        return new Calculator() {
            private final double[] found = new double[values.size()];
            private @Nullable Meter meter;

            @Override
            public boolean measure(JobWindow window, Results results) {
                Arrays.fill(found, Double.NaN);
                try {
                    meter = meter == null ? meters.get() : meter;
                    boolean valid = meter.measure(window, found);
                    for (int i = 0; i < found.length; i++) {
                        results.put(i, found[i]);
                    }
                    return valid;
                } catch (Throwable thrown) {
                    results.fail(failure(kind, thrown));
                    return false;
                }
            }
        };
    }

    /** Stands in for a measurement that could not even say what its values are. */
    record Broken(String problem) implements Calculation {
        @Override
        public List<Value> values() {
            return List.of();
        }

        @Override
        public List<String> warnings(List<CodeRange> ranges) {
            return List.of(problem);
        }

        @Override
        public Calculator start() {
            return (window, results) -> {
                results.fail(problem);
                return false;
            };
        }
    }
}
