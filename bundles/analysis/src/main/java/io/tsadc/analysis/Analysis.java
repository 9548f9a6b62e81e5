package io.tsadc.analysis;

import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.NamedCalculation;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.ObjLongConsumer;
import java.util.stream.Stream;

/**
 * An {@link AnalysisPlan} during one run. For each window, set every column and then call {@link #measure}. To learn of
 * events before their window is full, {@link #follow} its samples as they come. One thread at a time.
 */
public final class Analysis {
    private record Step(NamedCalculation source, Calculator calculator, Results results, int offset) {}

    private final JobInput input;
    private final JobWindow window;
    private final List<Step> steps = new ArrayList<>();
    private final List<Step> measurements;
    private final int valueCount;
    private boolean inWindow;
    private OptionalLong firstMicros = OptionalLong.empty();

    Analysis(JobInput input, List<NamedCalculation> calculations, JobWindow window) {
        this.input = input;
        this.window = window;
        int offset = 0;
        for (NamedCalculation each : calculations) {
            steps.add(new Step(each, each.calculation().start(), each.newResults(), offset));
            offset += each.values().size();
        }
        valueCount = offset;
        measurements =
                steps.stream().filter(step -> step.source.isMeasurement()).toList();
        steps.sort(Comparator.comparingInt(step -> step.source.calculation().spectrumColumn()));
    }

    /** Lends a converter's codes to the next {@link #follow} or {@link #measure}, which does not change them. */
    public void setColumn(int column, short[] codes, CodeRange range, double delayMicros) {
        window.column(column).describe(input.channels().get(column), range, delayMicros);
        window.column(column).borrow(codes);
    }

    /** The same for filtered codes, which have fractions and no longer show how many samples were clipped. */
    public void setColumn(int column, float[] codes, int clipped, CodeRange range, double delayMicros) {
        window.column(column).describe(input.channels().get(column), range, delayMicros);
        window.column(column).borrow(codes, clipped);
    }

    /**
     * Sets who is told when an event begins, and when it ends or is cut short. Each is called once for an event, from
     * within the method that finds it, and gets the index of the frame at that edge: see {@link #follow}.
     */
    public void onEdges(ObjLongConsumer<MeasurementEvent> begun, ObjLongConsumer<MeasurementEvent> ended) {
        measurements.forEach(step -> step.results.onEdges(begun, ended));
    }

    /**
     * Takes the columns' samples from {@code from} up to {@code to} as the next of the coming window, for events and
     * totals. Give all of a window's samples in this way before it is measured, or none. Call {@link #interrupt} at a
     * gap.
     *
     * @param startMicros the time of the columns' sample 0
     * @param firstIndex its index in the stream
     * @return the events that these samples brought to an end
     * @throws IllegalArgumentException if the rate is out of range
     * @throws IndexOutOfBoundsException if an array is too short or a column was not set
     */
    public List<MeasurementEvent> follow(int from, int to, double rateHz, long startMicros, long firstIndex) {
        try {
            Objects.checkFromToIndex(from, to, to);
            window.begin(to, rateHz, startMicros, input.continuous());
            follow(from, firstIndex);
        } finally {
            window.end();
        }
        return drainEvents();
    }

    private void follow(int from, long firstIndex) {
        for (Step step : steps) {
            if (!inWindow) {
                if (!window.followsPrevious()) {
                    step.calculator.interrupt(step.results);
                }
                step.results.forgetWaveform();
            }
            step.calculator.follow(window, from, firstIndex, step.results);
        }
        inWindow = true;
    }

    /**
     * Measures the first {@code count} samples of the columns.
     *
     * @param followsPrevious whether no sample lies between the last window and this one
     * @param values takes the values of {@link AnalysisPlan#metricNames} from its start, with NaN for those not known
     * @return the events that this window, or the gap before it, brought to an end
     * @throws IllegalArgumentException if the count or the rate is out of range
     * @throws IndexOutOfBoundsException if an array is too short or a column was not set
     */
    public List<MeasurementEvent> measure(
            int count, double rateHz, long startMicros, boolean followsPrevious, double[] values) {
        try {
            Analyzer.requireLength(count, input.samples());
            Objects.checkFromIndexSize(0, valueCount, values.length);
            window.begin(count, rateHz, startMicros, followsPrevious);
            if (!inWindow) {
                // Nobody has told the index, so only the clock can show how long a gap was.
                firstMicros = OptionalLong.of(firstMicros.orElse(startMicros));
                follow(0, input.continuous() ? Math.round((startMicros - firstMicros.getAsLong()) * rateHz / 1e6) : 0);
            }
            inWindow = false;
            for (Step step : steps) {
                step.results.beginWindow(startMicros);
                boolean valid = step.calculator.measure(window, step.results);
                int next = step.results.copyTo(values, step.offset);
                if (step.source.isMeasurement()) {
                    values[next] = valid ? 1 : 0;
                }
            }
        } finally {
            window.end();
        }
        return drainEvents();
    }

    /** Closes the events that are open and returns them. Call it when the run ends, and as soon as a gap is known. */
    public List<MeasurementEvent> interrupt() {
        inWindow = false;
        measurements.forEach(step -> step.calculator.interrupt(step.results));
        return drainEvents();
    }

    private List<MeasurementEvent> drainEvents() {
        List<MeasurementEvent> events = new ArrayList<>();
        measurements.forEach(step -> step.results.drainEventsTo(events));
        return events;
    }

    /** Whether the last window shows the start or the end of an event. */
    public boolean wantsWaveform() {
        return measurements.stream().anyMatch(step -> step.results.wantsWaveform());
    }

    /** The causes and remedies that hold now, and those that the windows of the last ten seconds gave. */
    public List<String> warnings() {
        return measurements.stream()
                .flatMap(step -> Stream.concat(
                        step.calculator.warnings().stream().map(text -> step.source.name() + ": " + text),
                        step.results.warnings().stream()))
                .toList();
    }

    /** Whether another bundle's kind failed in the latest window. One of the {@link #warnings} says how. */
    public boolean hasFailure() {
        return measurements.stream().anyMatch(step -> step.results.hasFailed());
    }

    /** What to save of a measurement that {@link AnalysisPlan.Line#keepsTotals keeps totals}. */
    public Map<String, Double> totals(String measurement) {
        return keeperOfTotals(measurement).totals();
    }

    /**
     * Takes what {@link #totals} gave in an earlier run. Call it before the first window.
     *
     * @throws IllegalArgumentException if it is damaged
     */
    public void restoreTotals(String measurement, Map<String, Double> saved) {
        keeperOfTotals(measurement).restoreTotals(saved);
    }

    /**
     * Takes totals from a user, such as {@code wh.import}.
     *
     * @throws IllegalArgumentException if there is no such measurement or a total is wrong; nothing is changed then
     */
    public void setTotals(String measurement, Map<String, Double> requested) {
        keeperOfTotals(measurement).setTotals(requested);
    }

    private Calculator keeperOfTotals(String name) {
        return measurements.stream()
                .filter(step -> step.source.name().equalsIgnoreCase(name)
                        && step.source.calculation().keepsTotals())
                .map(Step::calculator)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("no measurement called " + Text.quote(name)
                        + " keeps totals; name a power measurement of a continuous job"));
    }
}
