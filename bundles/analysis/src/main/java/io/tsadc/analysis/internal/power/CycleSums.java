package io.tsadc.analysis.internal.power;

import java.util.Arrays;

/** Sums over the cycles that end in one window. Without a cycle, every mean is NaN. */
final class CycleSums {
    private final int phases;
    private final double[] leadCosine;
    private final double[] leadSine;
    private final double[] squares;
    private final double[] watts;
    private final double[] vars;
    private int cycles;
    private int followedCycles;
    private double followedSeconds;

    CycleSums(Power power) {
        phases = power.phases;
        leadCosine = Arrays.stream(power.leadRadians).map(Math::cos).toArray();
        leadSine = Arrays.stream(power.leadRadians).map(Math::sin).toArray();
        squares = new double[2 * phases];
        watts = new double[phases];
        vars = new double[phases];
    }

    void beginWindow() {
        Arrays.fill(squares, 0);
        Arrays.fill(watts, 0);
        Arrays.fill(vars, 0);
        cycles = 0;
        followedCycles = 0;
        followedSeconds = 0;
    }

    /** Adds a measured cycle, and returns its real power over all phases. */
    double add(Cycle cycle, double hz) {
        cycles++;
        if (!Double.isNaN(hz)) {
            followedCycles++;
            followedSeconds += 1 / hz;
        }
        double total = 0;
        for (int phase = 0; phase < phases; phase++) {
            int current = phases + phase;
            squares[phase] += cycle.meanSquare[phase];
            squares[current] += cycle.meanSquare[current];
            double active = cycle.real[phase] * cycle.real[current] + cycle.imaginary[phase] * cycle.imaginary[current];
            double reactive =
                    cycle.imaginary[phase] * cycle.real[current] - cycle.real[phase] * cycle.imaginary[current];
            // A sensor's lead is known only for the fundamental, so only that share of the power is turned back.
            double real =
                    cycle.meanProduct(phase, current) + active * (leadCosine[phase] - 1) - reactive * leadSine[phase];
            watts[phase] += real;
            vars[phase] += reactive * leadCosine[phase] + active * leadSine[phase];
            total += real;
        }
        return total;
    }

    boolean isEmpty() {
        return cycles == 0;
    }

    /** NaN if the fundamental could be followed in no cycle. */
    double hz() {
        return followedCycles / followedSeconds;
    }

    double rms(int input) {
        return Math.sqrt(squares[input] / cycles);
    }

    double watts(int phase) {
        return watts[phase] / cycles;
    }

    /** NaN without a fundamental. */
    double vars(int phase) {
        return followedCycles > 0 ? vars[phase] / cycles : Double.NaN;
    }

    double voltAmperes(int phase) {
        return rms(phase) * rms(phases + phase);
    }
}
