package io.tsadc.cli.selftest;

import static io.tsadc.cli.selftest.Probe.MILLISECOND;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Request;
import io.tsadc.cli.OnShutdown;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.Coding;
import io.tsadc.hal.DacRange;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.config.Text;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The checks of one board that need a battery and a meter. Each runs only if the owner agrees to it. */
final class GuidedSteps {
    private static final double CELL_VOLTS = 1.5;
    private static final double WIRING_TOLERANCE = 0.15;
    // What an ordinary meter and the converters together may be off.
    private static final double REFERENCE_TOLERANCE = 0.01;
    // Five cycles of 50 Hz mains and six of 60 Hz, so that hum averages out.
    private static final int RATE_HZ = 1000;
    private static final int SAMPLES = 100;
    // Between them they show the order within a pair or quad, and the order of the groups.
    private static final List<Integer> TELLING_CHANNELS = List.of(1, 6);

    private final Acquisition engine;
    private final Calibration assumed;
    private final Probe probe;
    private final Dialogue dialogue;
    private final Owner owner;
    private final Report report;
    private final int slot;
    private final BoardModel model;

    GuidedSteps(Acquisition engine, Probe probe, Dialogue dialogue, Owner owner, Report report) {
        this.engine = engine;
        this.assumed = engine.requireBus().calibration();
        this.probe = probe;
        this.dialogue = dialogue;
        this.owner = owner;
        this.report = report;
        this.slot = probe.board().info().slot();
        this.model = probe.board().info().model();
    }

    void run() {
        for (int channel : TELLING_CHANNELS) {
            withVolts(
                    "channel order",
                    List.of(channel),
                    CELL_VOLTS,
                    "to " + input(channel),
                    volts -> channelOrder(channel, volts));
        }
        if (model == BoardModel.ADC16) {
            withVolts("bipolar coding", List.of(0), -CELL_VOLTS, "to " + input(0), this::bipolarCoding);
            step(
                    "DAC full scale",
                    "Check the DAC's full scale? This drives DAC 0 to its reference, about 2.5 V, and then to 0 V.",
                    this::measureDac,
                    this::dacReference);
        } else {
            withVolts("ADC24 reference", List.of(0), CELL_VOLTS, "to " + input(0), this::adc24Reference);
            withVolts(
                    "differential mode",
                    List.of(0, 4),
                    CELL_VOLTS,
                    "to " + input(0) + ", with " + input(4) + " at ground",
                    volts -> differentialMode());
        }
    }

    /** Names an input by our channel number, and as the vendor does. */
    private String input(int channel) {
        String label = model == BoardModel.ADC24
                ? "AD" + (channel % model.groupSize() + 1) + "-" + channel / model.groupSize() + " in the manual"
                : "number " + (channel + 1) + " where the vendor counts from 1";
        return "input " + channel + " (" + label + ")";
    }

    private void withVolts(String name, List<Integer> channels, double volts, String pins, DoubleConsumer judge) {
        step(
                name,
                "Check the " + name + " with " + Text.number(volts) + " V on " + input(channels.get(0)) + "?",
                () -> owner.apply(slot, channels, volts, pins),
                judge);
    }

    private void step(String name, String question, Supplier<OptionalDouble> meter, DoubleConsumer judge) {
        report.attempt(name, () -> {
            OptionalDouble volts = dialogue.agrees(question) ? meter.get() : OptionalDouble.empty();
            volts.ifPresentOrElse(judge, () -> report.leaveOpen(name, "skipped"));
        });
    }

    private void channelOrder(int input, double volts) {
        Frames frames = capture(model.defaultRange());
        // The nearest, with room for a wrong reference, since open inputs may float anywhere.
        int found = IntStream.range(0, model.channels())
                .boxed()
                .min(Comparator.comparing(channel -> Math.abs(meanVolts(frames, channel) - volts)))
                .orElseThrow();
        if (!near(meanVolts(frames, found), volts, 0.5)) {
            report.problem("channel order", "no channel shows the voltage on " + input(input) + ": check the wiring");
        } else if (found == input) {
            report.fact("channel order", "input " + input + " is channel " + input);
        } else {
            report.problem(
                    "channel order",
                    "input " + input + " shows on channel " + found
                            + ": tie the unused inputs to ground; if it stays so, use that number for this pin");
        }
    }

    private void bipolarCoding(double volts) {
        double read = meanVolts(capture(Range.ADC16_55S), 0);
        // The other coding differs in the top bit, which is half the span.
        double readOtherWay = read - Math.copySign(5, read);
        String usual = assumed.adc16OffsetBinary() ? "offset-binary" : "twos-complement";
        String other = assumed.adc16OffsetBinary() ? "twos-complement" : "offset-binary";
        String reading = Text.number(volts) + " V read as " + Report.decimal(read, 3) + " V";
        if (near(read, volts, WIRING_TOLERANCE)) {
            report.fact("bipolar coding", usual + ", as assumed; " + reading);
        } else if (near(readOtherWay, volts, WIRING_TOLERANCE)) {
            report.correction("bipolar coding", reading, "adc16.coding", other);
        } else {
            report.problem(
                    "bipolar coding", reading + ", which fits neither coding: check the wiring and its polarity");
            return;
        }
        rangeChange();
    }

    /** Needs a voltage that gives different words in two ranges, which is why it is here. */
    private void rangeChange() {
        Pacing before = Probe.pacing(Range.ADC16_1010S, 1, MILLISECOND);
        Pacing after = Probe.pacing(Range.ADC16_55S, 1, MILLISECOND);
        probe.awaitStop();
        probe.awaitWords(4, probe.start(before));
        probe.halt(before);
        probe.read(probe.waitingWords());
        probe.restart(after);
        int[] words = probe.read(4);
        probe.board().stop();
        Coding coding = after.range().coding(0, assumed);
        boolean stale = Math.abs(coding.decode(words[0]) - coding.decode(words[2])) * coding.voltsPerCode() > 0.2;
        report.fact(
                "range change", stale ? "the first pair is stale, and the driver drops it" : "takes effect at once");
    }

    private void adc24Reference(double volts) {
        double read = meanVolts(capture(Range.ADC24_0VS), 0);
        reference(
                "ADC24 reference",
                "adc24.reference.volts",
                assumed.adc24ReferenceVolts(),
                assumed.adc24ReferenceVolts() * volts / read);
    }

    /** Channels 0 and 4 read the same two pins. A pseudo-differential channel has half the span, so twice the code. */
    private void differentialMode() {
        Frames frames = capture(Range.ADC24_0VD);
        double ratio = meanWord(frames, 4) / meanWord(frames, 0);
        boolean full = near(ratio, 1, WIRING_TOLERANCE);
        String mode = full ? "full" : "alternating";
        if (!full && !near(ratio, 2, WIRING_TOLERANCE)) {
            report.problem(
                    "differential mode",
                    "channel 4 gave " + Report.decimal(ratio, 2)
                            + " times the code of channel 0, which is neither 1 nor 2: check the wiring");
        } else if (full == assumed.adc24AlwaysBipolar()) {
            report.fact("differential mode", mode + ", as assumed");
        } else {
            report.correction("differential mode", "not as assumed", "adc24.differential", mode);
        }
    }

    private OptionalDouble measureDac() {
        Runnable toZero = () -> probe.board().setDac(0, DacRange.DAC_0VU, 0);
        try (var unused = new OnShutdown(toZero)) {
            probe.board().setDac(0, DacRange.DAC_0VU, DacRange.MAX_CODE);
            return owner.measureDac(slot, 0);
        } finally {
            toZero.run();
        }
    }

    private void dacReference(double volts) {
        double expected = DacRange.DAC_0VU.volts(DacRange.MAX_CODE, assumed);
        reference(
                "DAC full scale",
                "dac.reference.volts",
                assumed.dacReferenceVolts(),
                assumed.dacReferenceVolts() * volts / expected);
    }

    private void reference(String name, String property, double assumedVolts, double volts) {
        String value = Report.decimal(volts, 3);
        if (near(volts, assumedVolts, REFERENCE_TOLERANCE)) {
            report.fact(name, "the reference is " + value + " V, as assumed");
        } else if (volts >= 1 && volts <= 5.5) {
            report.correction(name, "the reference is not " + Text.number(assumedVolts) + " V", property, value);
        } else {
            report.problem(
                    name, "this would mean a reference outside the 1 to 5.5 V that is believable: check the wiring");
        }
    }

    private Frames capture(Range range) {
        List<Integer> channels = IntStream.range(0, model.channels()).boxed().toList();
        int rateHz = Math.min(RATE_HZ, engine.highestRateHz(slot, channels));
        return engine.capture(Request.of(slot, channels, rateHz).withRange(range), SAMPLES);
    }

    private static double meanVolts(Frames frames, int channel) {
        return IntStream.range(0, SAMPLES)
                        .mapToDouble(frame -> frames.volts(channel, frame))
                        .sum()
                / SAMPLES;
    }

    /** Leaves the sign out, since which channels have one is the question. */
    private static double meanWord(Frames frames, int channel) {
        return IntStream.range(0, SAMPLES)
                        .mapToDouble(frame -> frames.code(channel, frame) & 0xFFF)
                        .sum()
                / SAMPLES;
    }

    private static boolean near(double value, double expected, double tolerance) {
        return Math.abs(value / expected - 1) < tolerance;
    }
}
