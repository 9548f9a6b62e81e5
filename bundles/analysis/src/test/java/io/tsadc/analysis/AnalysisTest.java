package io.tsadc.analysis;

import static io.tsadc.analysis.Job.STATISTICS;
import static io.tsadc.analysis.Windows.EVERYTHING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tsadc.analysis.measurement.Measurement;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.analysis.measurement.Meter;
import io.tsadc.analysis.measurement.Value;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The job's view of analysis, with kinds as another bundle would write them. */
class AnalysisTest {
    private static final Channel MOTOR = new Channel(3, "motor", "g", 10, 0);
    private static final JobInput INPUT = new JobInput(List.of(MOTOR, Channel.inVolts(5)), 1000, 10_000, true);

    private record Custom(List<Value> values, long memoryBytes, Supplier<Meter> meters) implements Measurement {
        @Override
        public Meter start() {
            return meters.get();
        }
    }

    /** The last sample, its time, and how many windows came in a row; the third value is never known. */
    private static final MeasurementKind LAST = keys -> {
        int column = keys.column("channel");
        double gain = keys.number("gain", 1);
        List<Value> values = List.of(
                new Value("value", keys.unit(column)),
                new Value("us", "us"),
                new Value("none", ""),
                new Value("row", ""));
        return new Custom(values, 1_000_000, () -> {
            int[] row = {0};
            return (window, found) -> {
                int last = window.samples() - 1;
                row[0] = window.followsPrevious() ? row[0] + 1 : 1;
                found[0] = gain * window.value(column, last);
                found[1] = window.startMicros() + window.delayMicros(column) + last * 1e6 / window.rateHz();
                found[2] = 1 / 0.0;
                found[3] = row[0];
                return true;
            };
        });
    };

    private static Job job(String lines, MeasurementKind other) {
        return new Job(INPUT, STATISTICS, lines, Map.of("Last", LAST, "other", other));
    }

    @Test
    void anOutsideKindSeesUnitsTimesAndItsOwnState() {
        Job job = job("# two of them\nA last channel=Motor gain=2\n\nb LAST channel=5 # volts", LAST);

        job.next(t -> 0, t -> 0);
        Map<String, Double> values = job.next(t -> 50, t -> -2.5);

        assertThat(values)
                .containsAllEntriesOf(Map.of("A.value", 100.0, "b.value", -2.5, "b.us", 199_909.0, "b.row", 2.0))
                .containsEntry("A.valid", 1.0)
                .doesNotContainKey("A.none");
        assertThat(job.plan.metricNames())
                .startsWith(STATISTICS.metricNames(INPUT.channels()).toArray(String[]::new))
                .endsWith("b.value", "b.us", "b.none", "b.row", "b.valid");
        assertThat(job.plan.measurements().get(0).values()).startsWith(new Value("value", "g"));
        assertThat(job.plan.memoryBytes() - job("", LAST).plan.memoryBytes()).isBetween(2_000_000L, 2_010_000L);
    }

    @Test
    void channelValuesAreTheAnalyzersWhetherCodesAreWholeOrFiltered() {
        Random noise = new Random(1);
        short[] codes = Windows.codes(1000, i -> 9000 * Math.sin(i) + 500 * noise.nextGaussian());
        float[] filtered = new float[codes.length];
        IntStream.range(0, codes.length).forEach(i -> filtered[i] = codes[i] + 0.25f);
        Job job = new Job(INPUT, EVERYTHING, "", Map.of());

        job.analysis.setColumn(0, codes, Job.RANGE, 0);
        job.analysis.setColumn(1, filtered, 7, Job.RANGE, 0);
        Map<String, Double> values = job.measure();

        Windows.analyze(codes, Job.RANGE, MOTOR, EVERYTHING, 10_000)
                .forEach((name, value) -> assertThat(values).containsEntry("motor." + name, value));
        assertThat(values).containsEntry("ch5.clipped", 7.0);
        assertThat(values.get("ch5.mean") - values.get("motor.mean") / 10)
                .isCloseTo(0.25 * Job.RANGE.voltsPerCode(), withinPercentage(1e-6));
        for (String name : List.of("ac.rms", "peak.amplitude", "band.low.rms", "envelope.amplitude")) {
            assertThat(values.get("ch5." + name)).isCloseTo(values.get("motor." + name) / 10, withinPercentage(0.001));
        }
    }

    static Stream<MeasurementKind> brokenKinds() {
        List<Value> one = List.of(new Value("x", ""));
        return Stream.of(
                keys -> {
                    throw new NoClassDefFoundError("gone");
                },
                keys -> null,
                keys -> new Custom(null, 0, null),
                keys -> new Custom(List.of(new Value("Valid", "")), 0, null),
                keys -> new Custom(one, keys.samples() + keys.text("a", "").length(), () -> null),
                keys -> new Custom(one, keys.text("a", "").length(), () -> (window, found) -> {
                    found[0] = 1;
                    throw new OutOfMemoryError();
                }),
                keys -> new Custom(
                        one, keys.text("a", "").length(), () -> (window, found) -> window.value(0, 1000) > 0));
    }

    @ParameterizedTest
    @MethodSource("brokenKinds")
    void aKindThatThrowsIsReportedAndTheOthersGoOn(MeasurementKind broken) {
        Job job = job("bad other a=1\ngood last channel=3", broken);

        Map<String, Double> values = job.next(t -> 50, t -> 0);

        assertThat(values)
                .containsEntry("bad.valid", 0.0)
                .containsEntry("good.value", 50.0)
                .doesNotContainKey("bad.x");
        assertThat(job.analysis.hasFailure()).isTrue();
        assertThat(job.analysis.warnings())
                .singleElement()
                .asString()
                .startsWith("bad: the kind other failed with java.");
    }

    @Test
    void aFailureInOneWindowIsShownForTenSeconds() {
        Job job = job(
                "once other",
                keys -> new Custom(List.of(), 0, () -> (window, found) -> {
                    if (window.startMicros() == 0) {
                        throw new IllegalStateException("not yet");
                    }
                    return true;
                }));

        for (int window = 0; window <= 100; window++) {
            assertThat(job.next(t -> 0, t -> 0)).containsEntry("once.valid", window == 0 ? 0.0 : 1.0);
            assertThat(job.analysis.warnings()).singleElement().asString().contains("not yet");
        }
        job.next(t -> 0, t -> 0);

        assertThat(job.analysis.warnings()).isEmpty();
        assertThat(job.analysis.hasFailure()).isFalse();
    }

    @Test
    void anAbsentKindIsWaitedFor() {
        assertThat(job("a last channel=3", LAST).plan.waitingFor()).isEmpty();
        assertThat(job("a lsat any=key", LAST).plan.waitingFor().orElseThrow())
                .startsWith("line 1: no bundle offers the kind 'lsat'")
                .endsWith("Last, other");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "last channel=3 | The kinds are",
                "my name last channel=3 | write a one-word name",
                "a.b last channel=3 | cannot start a metric name",
                "a,b last channel=3 | cannot start a metric name",
                "FIRST-LINE last channel=3 | is used twice",
                "Motor last channel=3 | the metrics of channel 3 begin with",
                "lost last channel=3 | the job's own metrics begin with",
                "a last | channel= is missing",
                "a last channel=4 | use one of 3 (motor), 5 (ch5)",
                "a last channel=3 gain=x | number",
                "a last channel=3 gian=2 | use channel=, gain=",
                "a last channel=3 channel=5 | is given twice"
            })
    void namesTheLineAndTheCause(String line, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> job("first-line last channel=3\n" + line, LAST))
                .withMessageStartingWith("line 2")
                .withMessageContaining(message);
    }

    @Test
    void onlySomeMeasurementsKeepTotals() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> job("a last channel=3", LAST).analysis.setTotals("a", Map.of()))
                .withMessageContaining("name a power measurement");
    }
}
