package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.JobInput;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.kind.BuiltInKind;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.measurement.Value;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One {@code power} line: its settings, and the sizes that follow from them. */
public final class Power implements Calculation {
    public static final BuiltInKind KIND = new BuiltInKind(
            "power",
            List.of(
                    "voltage",
                    "current",
                    "wiring",
                    "coupling",
                    "hz",
                    "nominal",
                    "lead.deg",
                    Thresholds.DIP,
                    Thresholds.SWELL,
                    Thresholds.INTERRUPTION,
                    Thresholds.HYSTERESIS),
            Power::new);

    private static final int LEAST_SAMPLES_A_CYCLE = 8;
    private static final double MOST_LEAD_DEGREES = 45;
    private static final int FIXED_BYTES = 24 * 1024;

    final JobInput job;
    final Circuit circuit;
    final boolean acCoupled;
    final double nominalHz;
    /** By signal; 0 for all but the currents' inputs. */
    final double[] leadRadians;

    final Optional<Thresholds> thresholds;
    final List<PowerValue> published;

    private Power(LineKeys keys) {
        job = keys.input();
        circuit = new Circuit(keys);
        acCoupled = isAc(keys.text("coupling", "dc"));
        nominalHz = keys.number("hz", 50, 10, 1000);
        leadRadians = leads(keys, circuit);
        thresholds = Thresholds.read(keys);
        if (thresholds.isPresent() && !circuit.hasVoltages()) {
            throw new IllegalArgumentException("nominal= watches the voltage; add voltage=, or leave nominal= out");
        }
        checkSampling();
        published = PowerValue.list(circuit, keepsTotals());
    }

    private static boolean isAc(String coupling) {
        if (!coupling.equalsIgnoreCase("ac") && !coupling.equalsIgnoreCase("dc")) {
            throw new IllegalArgumentException("coupling " + Text.quote(coupling)
                    + " is not known; use ac to take off the inputs' steady means, or dc to keep them");
        }
        return coupling.equalsIgnoreCase("ac");
    }

    private static double[] leads(LineKeys keys, Circuit circuit) {
        double[] degrees = keys.has("lead.deg") ? keys.numbers("lead.deg") : new double[1];
        if ((degrees.length != 1 && degrees.length != circuit.currentSensors)
                || Arrays.stream(degrees).anyMatch(lead -> Math.abs(lead) > MOST_LEAD_DEGREES)) {
            throw new IllegalArgumentException("lead.deg=" + keys.text("lead.deg") + " does not fit; give one angle, or"
                    + " one for each channel of current=, from -45 to 45 and with a decimal point, such as 1.4");
        }
        String given = keys.text("lead.deg", "");
        if (given.matches("[-+]?\\d+,\\d+\\D*")) {
            keys.warn("lead.deg=" + given + " was read as two angles; write " + given.replace(',', ';')
                    + " if it is that, or " + given.replace(',', '.') + " if it is one");
        }
        double[] radians = new double[circuit.signals];
        for (int i = 0; i < circuit.currentSensors; i++) {
            radians[circuit.inputs[circuit.voltageSensors + i]] = Math.toRadians(degrees[i % degrees.length]);
        }
        return radians;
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
        return job.channels().get(circuit.column(input));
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

    /** An even number. With fewer points than samples, a high tone would fold down among the harmonics. */
    int pointsACycle() {
        return 2 * (int) Math.ceil(1.1 * nominalPeriod() / 2);
    }

    @Override
    public List<Value> values() {
        return published.stream().map(PowerValue::value).toList();
    }

    @Override
    public long memoryBytes() {
        long floats =
                (circuit.inputs.length + 1L) * Samples.capacity(this) + (2L * circuit.signals + 5) * pointsACycle();
        return FIXED_BYTES + Interpolator.bytes(taps()) + Float.BYTES * floats;
    }

    @Override
    public List<String> warnings(List<CodeRange> ranges) {
        List<String> warnings = new ArrayList<>();
        for (int input : circuit.inputs) {
            Inputs.unitWarning(channel(input), circuit.isVoltage(input)).ifPresent(warnings::add);
        }
        thresholds.ifPresent(limits -> warnings.addAll(limits.warnings()));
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
        return job.continuous() && circuit.hasPower();
    }

    @Override
    public Calculator start() {
        return new PowerMeter(this);
    }
}
