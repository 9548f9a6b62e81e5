package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.power.Circuit.Wiring;
import java.util.List;

/**
 * Looks for mistakes in the wiring of the voltages, and has the currents checked if there is none. Once a supply has
 * looked sound, it is judged only while it does, so that a fault on the line is not blamed on the wiring.
 */
final class WiringCheck {
    private static final int CYCLES_OF_A_CAPTURE = 5;
    // More than are judged at once, so that no single change of load gives a warning.
    private static final int CYCLES_OF_A_STREAM = 15;
    private static final int CYCLES_UNEXPLAINED = 50;
    private static final double TOLERANCE_DEGREES = 20;
    private static final double LEAST_RATIO = 0.8;
    private static final int NO_PHASE = -1;

    private final Inputs inputs;
    private final Circuit circuit;
    private final int differentVoltages;
    private final Verdict reversed;
    private final Verdict order;
    private final Verdict unexplained = new Verdict(CYCLES_UNEXPLAINED);
    private final Verdict currents;
    private final CurrentWiring currentWiring;
    private boolean explained;

    WiringCheck(Power power, Inputs inputs) {
        this.inputs = inputs;
        circuit = power.circuit;
        differentVoltages = circuit.differentVoltages();
        int cycles = power.job.continuous() ? CYCLES_OF_A_STREAM : CYCLES_OF_A_CAPTURE;
        reversed = new Verdict(cycles);
        order = new Verdict(cycles);
        currents = new Verdict(cycles);
        currentWiring = new CurrentWiring(inputs);
    }

    /** Takes the measured mean of some cycles. */
    void check(Cycle mean, int cycles) {
        boolean sound;
        if (differentVoltages == 3) {
            sound = checkThreePhases(mean, cycles);
        } else if (circuit.wiring == Wiring.SPLIT && circuit.hasVoltages()) {
            sound = checkLegs(mean, cycles);
        } else if (differentVoltages == 2 && circuit.phases == 2) {
            sound = checkTwoPhases(mean, cycles);
        } else {
            sound = !circuit.hasVoltages() || areAlike(mean, circuit.phases);
            explained = true;
        }
        unexplained.propose(
                explained
                        ? Verdict.NONE
                        : "the voltages differ too much in size or angle to be those of one supply; check wiring=, that"
                                + " voltage= names the right channels, and that each is connected and has its scale",
                cycles);
        if (sound) {
            currentWiring.judge(mean).ifPresent(found -> currents.propose(found, cycles));
        }
    }

    /** Tries each phase reversed, in both orders. Returns whether the voltages are fit to judge the currents by. */
    private boolean checkThreePhases(Cycle mean, int cycles) {
        if (areAlike(mean, 3)) {
            for (int phase = NO_PHASE; phase < 3; phase++) {
                for (int lag = -120; lag <= 120; lag += 240) {
                    if (isNear(lag(mean, 0, 1, phase), lag) && isNear(lag(mean, 2, 0, phase), lag)) {
                        order.propose(lag < 0 ? wrongOrder() : Verdict.NONE, cycles);
                        return explain(phase == NO_PHASE ? Verdict.NONE : looksReversed(phase), cycles);
                    }
                }
            }
            // Three circuits of one phase may each have a sensor of their own.
            explained |= isNear(lag(mean, 0, 1, NO_PHASE), 0) && isNear(lag(mean, 0, 2, NO_PHASE), 0);
        } else if (!circuit.isInput(2) && areAlike(mean, 2) && isNear(Math.abs(lag(mean, 0, 1, NO_PHASE)), 60)) {
            explain(
                    inputs.name(2) + " looks reversed; they must be the voltages from L1 to L2 and from L2 to L3",
                    cycles);
        }
        return false;
    }

    private boolean checkLegs(Cycle mean, int cycles) {
        if (!areAlike(mean, 2)) {
            return false;
        }
        // Some homes get two phases of three, which are 120 degrees apart.
        boolean opposed = Math.abs(lag(mean, 0, 1, NO_PHASE)) > 90;
        return explain(
                opposed
                        ? Verdict.NONE
                        : inputs.name(0) + " or " + inputs.name(1)
                                + " looks reversed, or both are on the same leg; they"
                                + " must be the voltages from L1 and from L2 to neutral",
                cycles);
    }

    /** Two voltages to neutral are never 60 degrees apart, while those of two wattmeters on three wires are. */
    private boolean checkTwoPhases(Cycle mean, int cycles) {
        explained = true;
        return areAlike(mean, 2)
                && explain(
                        isNear(Math.abs(lag(mean, 0, 1, NO_PHASE)), 60)
                                ? inputs.name(0) + " and " + inputs.name(1) + " are 60 degrees apart, so one looks"
                                        + " reversed; if they lie between phases, va and pf are wrong, so use"
                                        + " wiring=delta with U12,U23 and I1,I3"
                                : Verdict.NONE,
                        cycles);
    }

    private boolean explain(String warning, int cycles) {
        explained = true;
        reversed.propose(warning, cycles);
        return warning.equals(Verdict.NONE);
    }

    private String looksReversed(int phase) {
        return "the voltage of l" + (phase + 1) + " (" + inputs.name(phase)
                + ") looks reversed; swap its wires, or negate its scale";
    }

    private String wrongOrder() {
        return circuit.wiring == Wiring.DELTA
                ? "the voltages turn in the order l1, l3, l2, so two phases are swapped; check the supply, and that"
                        + " voltage= begins with U12 and then U23"
                : "the voltages turn in the order l1, l3, l2, so two phases are swapped; check the supply, or swap two"
                        + " channels in both voltage= and current=";
    }

    /** Whether the first so many voltages are there, and of about the same size. */
    private boolean areAlike(Cycle mean, int count) {
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int phase = 0; phase < count; phase++) {
            least = Math.min(least, mean.fundamentalSquare(phase));
            most = Math.max(most, mean.fundamentalSquare(phase));
        }
        return inputs.isPresent(0, least) && least >= LEAST_RATIO * LEAST_RATIO * most;
    }

    /** How far the second voltage lags the first, from -180 to 180 degrees, if one phase is turned round. */
    private static double lag(Cycle mean, int first, int second, int turned) {
        double turn = first == turned || second == turned ? 180 : 0;
        return Math.IEEEremainder(mean.degrees(first) - mean.degrees(second) + turn, 360);
    }

    private static boolean isNear(double degrees, double wanted) {
        return Math.abs(degrees - wanted) < TOLERANCE_DEGREES;
    }

    void addTo(List<String> warnings) {
        reversed.addTo(warnings);
        order.addTo(warnings);
        unexplained.addTo(warnings);
        currents.addTo(warnings);
    }
}
