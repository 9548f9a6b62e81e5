package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.JobInput;
import io.tsadc.analysis.internal.BuiltInKind;
import io.tsadc.analysis.internal.Calculation;
import io.tsadc.analysis.internal.Calculator;
import io.tsadc.analysis.internal.LineKeys;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One {@code power} line: its settings, and the sizes that follow from them. */
public final class Power implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind(
            "power",
            List.of(
                    "voltage",
                    "current",
                    "hz",
                    "nominal",
                    "lead.deg",
                    Thresholds.DIP,
                    Thresholds.SWELL,
                    Thresholds.INTERRUPTION,
                    Thresholds.HYSTERESIS),
            Power::new);

    private static final int MOST_PHASES = 3;
    private static final int LEAST_SAMPLES_A_CYCLE = 8;
    private static final int MOST_POINTS_A_CYCLE = 512;
    private static final double MOST_LEAD_DEGREES = 45;
    private static final int FIXED_BYTES = 16 * 1024;

    final JobInput job;
    final int phases;
    /** The column of each input. */
    final int[] columns;

    final double nominalHz;
    final double[] leadRadians;
    final Optional<Thresholds> thresholds;
    final List<PowerValue> published;

    private Power(LineKeys keys) {
        job = keys.input();
        int[] voltages = keys.columns("voltage");
        int[] currents = keys.columns("current");
        phases = voltages.length;
        columns = IntStream.concat(Arrays.stream(voltages), Arrays.stream(currents))
                .toArray();
        checkChannels(voltages, currents);
        nominalHz = keys.number("hz", 50, 10, 1000);
        leadRadians = leads(keys, phases);
        thresholds = Thresholds.read(keys);
        checkSampling();
        published = PowerValue.list(phases, job.continuous());
    }

    private void checkChannels(int[] voltages, int[] currents) {
        if (phases < 1 || phases > MOST_PHASES || currents.length != phases) {
            throw new IllegalArgumentException("voltage= has " + phases + " channels and current= has "
                    + currents.length + "; give both the same number, from 1 to " + MOST_PHASES
                    + ", and repeat a voltage that several currents share");
        }
        if (Arrays.stream(columns).distinct().count()
                < Arrays.stream(voltages).distinct().count() + phases) {
            throw new IllegalArgumentException(
                    "a channel of current= is named twice, or as a voltage too; give each current its own channel");
        }
    }

    private static double[] leads(LineKeys keys, int phases) {
        double[] degrees = keys.has("lead.deg") ? keys.numbers("lead.deg") : new double[1];
        if ((degrees.length != 1 && degrees.length != phases)
                || Arrays.stream(degrees).anyMatch(lead -> Math.abs(lead) > MOST_LEAD_DEGREES)) {
            throw new IllegalArgumentException("lead.deg=" + keys.text("lead.deg") + " does not fit; give one angle, or"
                    + " one for each phase, from -45 to 45 and with a decimal point, such as 1.4");
        }
        String given = keys.text("lead.deg", "");
        if (given.matches("[-+]?\\d+,\\d+\\D*")) {
            keys.warn("lead.deg=" + given + " was read as two angles; write " + given.replace(',', ';')
                    + " if it is that, or " + given.replace(',', '.') + " if it is one");
        }
        return IntStream.range(0, phases)
                .mapToDouble(phase -> Math.toRadians(degrees[phase % degrees.length]))
                .toArray();
    }

    private void checkSampling() {
        // The board's divider may miss the rate a little.
        if (nominalPeriod() < 0.99 * LEAST_SAMPLES_A_CYCLE) {
            throw new IllegalArgumentException("a rate of " + Text.number(job.rateHz()) + " Hz is too low for hz="
                    + Text.number(nominalHz) + "; set rate.hz to at least "
                    + Text.number(LEAST_SAMPLES_A_CYCLE * nominalHz) + ", or to "
                    + Text.number(100 * nominalHz) + " for all harmonics");
        }
        int least = samplesFor(2);
        if (!job.continuous() && job.samples() < least) {
            throw new IllegalArgumentException("a capture of " + job.samples() + " samples is too short to find the"
                    + " frequency; set samples to at least " + least + ", or mode to continuous");
        }
    }

    Channel channel(int input) {
        return job.channels().get(columns[input]);
    }

    /** In samples. */
    double nominalPeriod() {
        return job.rateHz() / nominalHz;
    }

    /** The samples that hold this many of the longest cycles, with room for the interpolator and the delays. */
    int samplesFor(int cycles) {
        return (int) Math.ceil(cycles * nominalPeriod() / Frequency.LOWEST) + taps() + Samples.MOST_DELAY;
    }

    int taps() {
        return Interpolator.tapsFor(Harmonics.HIGHEST_ORDER / nominalPeriod());
    }

    /** An even number, and no less than the samples in a cycle that is a tenth too long. */
    int pointsACycle() {
        return Math.min(MOST_POINTS_A_CYCLE, 2 * (int) Math.ceil(1.1 * nominalPeriod() / 2));
    }

    @Override
    public List<Value> values() {
        return published.stream().map(PowerValue::value).toList();
    }

    @Override
    public long memoryBytes() {
        long floats = (long) columns.length * Samples.capacity(this) + 2L * (columns.length + 2) * pointsACycle();
        return FIXED_BYTES + Interpolator.bytes(taps()) + Float.BYTES * floats;
    }

    @Override
    public List<String> warnings(List<CodeRange> ranges) {
        List<String> warnings = new ArrayList<>();
        for (int input = 0; input < columns.length; input++) {
            Inputs.unitWarning(channel(input), input < phases).ifPresent(warnings::add);
        }
        if (job.samples() < nominalPeriod()) {
            warnings.add("a window is shorter than a cycle, so it is valid only if a cycle ends in it; for ten cycles,"
                    + " set samples to " + Math.round(10 * nominalPeriod()));
        }
        return warnings.stream().distinct().toList();
    }

    @Override
    public double lineHz() {
        return nominalHz;
    }

    @Override
    public boolean keepsTotals() {
        return job.continuous();
    }

    @Override
    public Calculator start() {
        return new PowerMeter(this);
    }
}
