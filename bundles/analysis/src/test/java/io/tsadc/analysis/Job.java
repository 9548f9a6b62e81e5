package io.tsadc.analysis;

import io.tsadc.analysis.measurement.MeasurementKind;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Runs lines of {@code measurements} on computed signals, as a job with a 16-bit board at -10 to 10 V would. */
public final class Job {
    public static final CodeRange RANGE = new CodeRange(-32_768, 32_767, 10.0 / 32_768);
    public static final AnalysisOptions STATISTICS = new AnalysisOptions(false, List.of(), Optional.empty());

    public final AnalysisPlan plan;
    public final Analysis analysis;
    private final JobInput input;
    private long windows;

    public Job(JobInput input, AnalysisOptions options, String lines, Map<String, MeasurementKind> outsideKinds) {
        this.input = input;
        this.plan = AnalysisPlan.parse(input, options, lines, outsideKinds);
        this.analysis = plan.start();
    }

    public static Job of(String lines, int samples, double rateHz, Channel... channels) {
        return new Job(new JobInput(List.of(channels), samples, rateHz, true), STATISTICS, lines, Map.of());
    }

    /** Measures the next window of signals that give each channel's value by the second. Unknown values are absent. */
    public Map<String, Double> next(DoubleUnaryOperator... signals) {
        long first = windows * input.samples();
        short[][] columns = new short[signals.length][];
        Arrays.setAll(
                columns,
                column -> Windows.codes(input.samples(), i -> {
                    double units = signals[column].applyAsDouble((first + i) / input.rateHz());
                    double code = input.channels().get(column).toVolts(units) / RANGE.voltsPerCode();
                    return Math.max(RANGE.lowest(), Math.min(RANGE.highest(), code));
                }));
        return next(columns);
    }

    public Map<String, Double> next(short[]... columns) {
        for (int column = 0; column < columns.length; column++) {
            analysis.setColumn(column, columns[column], RANGE, 9.0 * column);
        }
        return measure();
    }

    /** Measures the columns that have been set. */
    public Map<String, Double> measure() {
        List<String> names = plan.metricNames();
        double[] values = new double[names.size()];
        long startMicros = Math.round(1e6 * windows * input.samples() / input.rateHz());
        analysis.measure(input.samples(), input.rateHz(), startMicros, windows++ > 0, values);
        Map<String, Double> known = new LinkedHashMap<>();
        IntStream.range(0, values.length)
                .filter(i -> !Double.isNaN(values[i]))
                .forEach(i -> known.put(names.get(i), values[i]));
        return known;
    }
}
