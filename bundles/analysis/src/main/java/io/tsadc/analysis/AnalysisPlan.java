package io.tsadc.analysis;

import io.tsadc.analysis.internal.calculation.NamedCalculation;
import io.tsadc.analysis.internal.channel.ChannelCalculations;
import io.tsadc.analysis.internal.kind.MeasurementLines;
import io.tsadc.analysis.internal.rule.Metric;
import io.tsadc.analysis.internal.rule.Metrics;
import io.tsadc.analysis.internal.spectrum.Transform;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.analysis.measurement.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** All that a job computes from a window: each channel's values, then those of {@code measurements}. Immutable. */
public final class AnalysisPlan {
    private static final int BYTES_PER_CALCULATION = 512;
    // A window's true rate may be lower than planned, which widens a band by as many bins.
    private static final double RATE_MARGIN = 1.01;

    /**
     * One line of {@code measurements}.
     *
     * @param values in the order of their metrics; the last is {@code valid}
     * @param keepsTotals whether it has totals for {@link Analysis#totals}
     */
    public record Line(String name, String kind, List<Value> values, boolean keepsTotals) {}

    private final JobInput input;
    private final List<NamedCalculation> calculations = new ArrayList<>();
    private final List<Line> measurements;
    private final Optional<String> absence;
    private final List<String> doubts;

    private AnalysisPlan(JobInput input, AnalysisOptions options, MeasurementLines lines) {
        this.input = input;
        for (int column = 0; column < input.channels().size(); column++) {
            Channel channel = input.channels().get(column);
            ChannelCalculations.of(options, column, channel.unit())
                    .forEach(each -> calculations.add(NamedCalculation.ofChannel(channel.name(), each)));
        }
        calculations.addAll(lines.measurements());
        measurements = lines.measurements().stream()
                .map(each -> new Line(
                        each.name(),
                        each.kind(),
                        each.values(),
                        each.calculation().keepsTotals()))
                .toList();
        absence = lines.absence();
        doubts = lines.warnings();
    }

    /**
     * Reads {@code measurements}, without allocating any large buffer.
     *
     * @param outsideKinds other bundles' kinds by name, in any letter case; a built-in kind's name cannot be taken
     * @throws IllegalArgumentException if a line is wrong. A kind that is absent is no fault: see {@link #waitingFor}
     */
    public static AnalysisPlan parse(
            JobInput input, AnalysisOptions options, String measurements, Map<String, MeasurementKind> outsideKinds) {
        return new AnalysisPlan(input, options, new MeasurementLines(measurements, input, outsideKinds));
    }

    /** If kinds are absent or threw while reading their line, a message that says so. Their metrics are unknown. */
    public Optional<String> waitingFor() {
        return absence;
    }

    /** {@link AnalysisOptions#metricNames}, and then each {@code NAME.<value>} of {@link #measurements}. */
    public List<String> metricNames() {
        return calculations.stream()
                .flatMap(each -> each.values().stream().map(value -> each.name() + "." + value.name()))
                .toList();
    }

    Metrics metrics(List<String> counts) {
        Stream<Metric> own =
                calculations.stream().flatMap(each -> each.values().stream().map(value -> Metric.of(each, value)));
        return new Metrics(
                Stream.concat(own, counts.stream().map(Metric::count)).toList());
    }

    public List<Line> measurements() {
        return measurements;
    }

    /** The nominal frequency of the first measurement that follows the mains, or 0 if none does. */
    public double lineHz() {
        return calculations.stream()
                .mapToDouble(each -> each.calculation().lineHz())
                .filter(hz -> hz > 0)
                .findFirst()
                .orElse(0);
    }

    /** An upper bound on the heap that one {@link Analysis} holds. */
    public long memoryBytes() {
        double[] envelopeWidths = calculations.stream()
                .mapToDouble(each -> each.calculation().envelopeWidthHz() * RATE_MARGIN / input.rateHz())
                .filter(width -> width > 0)
                .toArray();
        long own = calculations.stream()
                .mapToLong(each -> BYTES_PER_CALCULATION
                        + 2L * Double.BYTES * each.values().size()
                        + each.calculation().memoryBytes())
                .sum();
        return own
                + JobWindow.bytes(input.channels().size())
                + (needsTransform() ? Transform.bytes(input.samples(), envelopeWidths) : 0);
    }

    /** The causes and remedies that are known before the first window, given each column's range. */
    public List<String> warnings(List<CodeRange> ranges) {
        Stream<String> own = calculations.stream()
                .flatMap(each -> each.calculation().warnings(ranges).stream().map(text -> each.name() + ": " + text));
        return Stream.concat(doubts.stream(), own).toList();
    }

    /** Allocates the buffers and the state for one run. */
    public Analysis start() {
        Transform transform = needsTransform() ? new Transform(input.samples()) : null;
        return new Analysis(input, calculations, new JobWindow(input.channels().size(), transform));
    }

    private boolean needsTransform() {
        return calculations.stream().anyMatch(each -> each.calculation().spectrumColumn() >= 0);
    }
}
