package io.tsadc.analysis.internal.power;

import java.util.Arrays;
import java.util.List;

/** Warns of a steady mean that changes a value by more than 2 %, where {@code coupling=ac} does not take it off. */
final class MeanCheck {
    // The DC that a fault or a transformer's inrush leaves takes many cycles to die away.
    private static final int CYCLES = 50;
    private static final double MOST_CHANGE = 0.02;
    // A converter is a few codes off, and a current transformer for a while after a fault. As a part of the hum floor.
    private static final double LEAST_DC_IN_CURRENT = 0.1;
    // No supply has this much DC, so it is named although its RMS changes less.
    private static final double MOST_DC_IN_VOLTAGE = 0.05;

    private final Inputs inputs;
    private final Circuit circuit;
    private final String[] texts;
    private final Verdict[] verdicts;

    MeanCheck(Inputs inputs) {
        this.inputs = inputs;
        circuit = inputs.circuit;
        texts = new String[circuit.published];
        Arrays.setAll(
                texts,
                signal ->
                        inputs.name(signal) + " has a large mean, which counts in its RMS and in the power; if that is"
                                + " the sensor's bias, add coupling=ac to the line");
        verdicts = new Verdict[circuit.published];
        Arrays.setAll(verdicts, signal -> new Verdict(CYCLES));
    }

    void check(Cycle cycle) {
        int blamedInputs = 0;
        for (int input : circuit.inputs) {
            blamedInputs |= isLarge(cycle, input) ? 1 << input : 0;
        }
        for (int signal = 0; signal < circuit.published; signal++) {
            boolean blamed = (circuit.inputBits(signal) & blamedInputs) != 0;
            boolean large = circuit.isInput(signal) ? blamed : !blamed && isLarge(cycle, signal);
            verdicts[signal].propose(large ? texts[signal] : Verdict.NONE, 1);
        }
    }

    private boolean isLarge(Cycle cycle, int signal) {
        double square = cycle.mean[signal] * cycle.mean[signal];
        if (circuit.isVoltage(signal)) {
            return inputs.exceedsHum(signal, square)
                    && square > MOST_DC_IN_VOLTAGE * MOST_DC_IN_VOLTAGE * cycle.acSquare(signal);
        }
        return inputs.isPresent(signal, square)
                && inputs.exceedsHum(signal, square / (LEAST_DC_IN_CURRENT * LEAST_DC_IN_CURRENT))
                && (cycle.meanSquare[signal] > (1 + MOST_CHANGE) * (1 + MOST_CHANGE) * cycle.acSquare(signal)
                        || (circuit.hasPower() && changesPower(cycle, signal)));
    }

    private boolean changesPower(Cycle cycle, int current) {
        int voltage = circuit.starVoltage(current - circuit.phases);
        double watts = cycle.mean[voltage] * cycle.mean[current];
        return inputs.exceedsHum(voltage, cycle.mean[voltage] * cycle.mean[voltage])
                && Math.abs(watts) > MOST_CHANGE * Math.abs(cycle.meanProduct(voltage, current) - watts);
    }

    void addTo(List<String> warnings) {
        for (Verdict verdict : verdicts) {
            verdict.addTo(warnings);
        }
    }
}
