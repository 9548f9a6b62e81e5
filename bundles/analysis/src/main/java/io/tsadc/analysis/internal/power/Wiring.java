package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.Results;
import java.util.Arrays;

/**
 * Looks for mistakes in the wiring. It judges only a supply that looks sound, and changes a verdict only after some
 * cycles, so that a fault on the line is not blamed on the wiring.
 */
final class Wiring {
    private static final int NONE = -1;
    private static final int SWAPPED = 3;
    private static final int CYCLES_FOR_ANGLES = 5;
    // The DC that a fault or a transformer's inrush leaves takes many cycles to die away.
    private static final int CYCLES_FOR_BIAS = 50;
    private static final double VOLTAGE_TOLERANCE_DEGREES = 20;
    private static final double CURRENT_TOLERANCE_DEGREES = 30;
    private static final double LEAST_VOLTAGE_RATIO = 0.8;
    private static final double LEAST_CURRENT_RATIO = 0.2;
    // As parts of the fundamental. The current of a half-wave rectifier has 0.9.
    private static final double MOST_DC_IN_VOLTAGE = 0.05;
    private static final double MOST_DC_IN_CURRENT = 1.5;

    private final Inputs inputs;
    private final double[] degrees;
    private final Verdict reversedVoltage = new Verdict(CYCLES_FOR_ANGLES);
    private final Verdict voltageOrder = new Verdict(CYCLES_FOR_ANGLES);
    private final Verdict currents = new Verdict(CYCLES_FOR_ANGLES);
    private final Verdict[] offsets;

    Wiring(Inputs inputs) {
        this.inputs = inputs;
        degrees = new double[inputs.count];
        offsets = new Verdict[inputs.count];
        Arrays.setAll(offsets, input -> new Verdict(CYCLES_FOR_BIAS));
    }

    /** Takes the measured mean of some cycles. */
    void check(Cycle mean, int cycles) {
        for (int input = 0; input < inputs.count; input++) {
            double square = mean.fundamentalSquare(input);
            double most = input < inputs.phases ? MOST_DC_IN_VOLTAGE : MOST_DC_IN_CURRENT;
            if (inputs.isPresent(input, square)) {
                offsets[input].propose(Math.abs(mean.mean[input]) > most * Math.sqrt(square) ? input : NONE, cycles);
            }
            degrees[input] = Math.toDegrees(Math.atan2(mean.imaginary[input], mean.real[input]));
        }
        if (inputs.isThreePhase()
                && areAlike(mean, 0, LEAST_VOLTAGE_RATIO)
                && checkVoltages(cycles)
                && areAlike(mean, inputs.phases, LEAST_CURRENT_RATIO)) {
            checkCurrents(cycles);
        }
    }

    private boolean areAlike(Cycle mean, int first, double leastRatio) {
        for (int phase = 0; phase < 3; phase++) {
            double square = mean.fundamentalSquare(first + phase);
            double others = Math.max(
                    mean.fundamentalSquare(first + (phase + 1) % 3), mean.fundamentalSquare(first + (phase + 2) % 3));
            if (!inputs.isPresent(first + phase, square) || square < leastRatio * leastRatio * others) {
                return false;
            }
        }
        return true;
    }

    /** Tries each phase reversed, in both orders. If that explains the angles, it leaves them put right. */
    private boolean checkVoltages(int cycles) {
        for (int reversed = NONE; reversed < 3; reversed++) {
            reverse(reversed);
            for (int lag = -120; lag <= 120; lag += 240) {
                if (isNear(degrees[0] - degrees[1], lag, VOLTAGE_TOLERANCE_DEGREES)
                        && isNear(degrees[2] - degrees[0], lag, VOLTAGE_TOLERANCE_DEGREES)) {
                    reversedVoltage.propose(reversed, cycles);
                    voltageOrder.propose(lag < 0 ? SWAPPED : NONE, cycles);
                    return true;
                }
            }
            reverse(reversed);
        }
        return false;
    }

    private void reverse(int phase) {
        if (phase != NONE) {
            degrees[phase] += 180;
        }
    }

    /** Loads mostly lag their voltages by a like angle on all phases. */
    private void checkCurrents(int cycles) {
        int found = NONE;
        for (int phase = 0; phase < 3; phase++) {
            double second = lag((phase + 1) % 3) - lag(phase);
            double third = lag((phase + 2) % 3) - lag(phase);
            if (isNear(second, 180, CURRENT_TOLERANCE_DEGREES) && isNear(third, 180, CURRENT_TOLERANCE_DEGREES)) {
                found = phase;
            } else if (isNear(Math.abs(Math.IEEEremainder(second, 360)), 120, CURRENT_TOLERANCE_DEGREES)
                    && isNear(third, -second, CURRENT_TOLERANCE_DEGREES)) {
                found = SWAPPED;
            }
        }
        currents.propose(found, cycles);
    }

    private double lag(int phase) {
        return degrees[phase] - degrees[inputs.phases + phase];
    }

    private static boolean isNear(double angle, double wanted, double tolerance) {
        return Math.abs(Math.IEEEremainder(angle - wanted, 360)) < tolerance;
    }

    void warn(Results results) {
        if (reversedVoltage.value != NONE) {
            results.warn(reversed("voltage", reversedVoltage.value, 0) + "; swap its wires, or negate its scale");
        }
        if (voltageOrder.value == SWAPPED) {
            results.warn("the voltages turn in the order l1, l3, l2, so two phases are swapped; check the supply, or"
                    + " swap two channels in both voltage= and current=");
        }
        if (currents.value == SWAPPED) {
            results.warn("two currents look swapped; list current= in the same order of phases as voltage=");
        } else if (currents.value != NONE) {
            results.warn(reversed("current", currents.value, inputs.phases)
                    + "; turn its sensor round, or negate its scale, unless power does flow the other way there");
        }
        for (Verdict offset : offsets) {
            if (offset.value != NONE) {
                results.warn(inputs.name(offset.value) + " has a large mean, which counts in its RMS; if that is the"
                        + " sensor's bias, take it off with the offset in channel.table");
            }
        }
    }

    private String reversed(String quantity, int phase, int firstInput) {
        return "the " + quantity + " of l" + (phase + 1) + " (" + inputs.name(firstInput + phase) + ") looks reversed";
    }

    private static final class Verdict {
        private final int cyclesToChange;
        private int value = NONE;
        private int proposed = NONE;
        private int cycles;

        Verdict(int cyclesToChange) {
            this.cyclesToChange = cyclesToChange;
        }

        void propose(int found, int moreCycles) {
            cycles = Math.min(cyclesToChange, moreCycles + (found == proposed ? cycles : 0));
            proposed = found;
            if (cycles == cyclesToChange) {
                value = found;
            }
        }
    }
}
