package io.tsadc.analysis.internal.power;

import java.util.Arrays;

/** Sums over the cycles that end in one window. Without a cycle, every mean is NaN. */
final class CycleSums {
    private final Circuit circuit;
    private final double[] leadCosine;
    private final double[] leadSine;
    // The fundamentals of the latest cycle, without their sensors' lead.
    private final double[] real;
    private final double[] imaginary;
    private final double[] squares;
    private final double[] watts;
    private final double[] vars;
    private int cycles;

    CycleSums(Power power) {
        circuit = power.circuit;
        leadCosine = Arrays.stream(power.leadRadians).map(Math::cos).toArray();
        leadSine = Arrays.stream(power.leadRadians).map(Math::sin).toArray();
        real = new double[circuit.signals];
        imaginary = new double[circuit.signals];
        squares = new double[circuit.signals];
        watts = new double[circuit.phases];
        vars = new double[circuit.phases];
    }

    void beginWindow() {
        Arrays.fill(squares, 0);
        Arrays.fill(watts, 0);
        Arrays.fill(vars, 0);
        cycles = 0;
    }

    /** Adds a measured cycle, and returns its real power over all phases. */
    double add(Cycle cycle) {
        cycles++;
        // A sensor's lead is known only for the fundamental, so only that share of each sum is turned back.
        for (int input : circuit.inputs) {
            real[input] = cycle.real[input] * leadCosine[input] + cycle.imaginary[input] * leadSine[input];
            imaginary[input] = cycle.imaginary[input] * leadCosine[input] - cycle.real[input] * leadSine[input];
        }
        circuit.derive(real);
        circuit.derive(imaginary);
        for (int signal = 0; signal < circuit.signals; signal++) {
            double fundamental = real[signal] * real[signal] + imaginary[signal] * imaginary[signal];
            squares[signal] += Math.max(0, cycle.meanSquare[signal] - cycle.fundamentalSquare(signal) + fundamental);
        }
        return circuit.hasPower() ? addPower(cycle) : 0;
    }

    private double addPower(Cycle cycle) {
        double total = 0;
        for (int phase = 0; phase < circuit.phases; phase++) {
            int u = circuit.starVoltage(phase);
            int i = circuit.current(phase);
            double power = cycle.meanProduct(u, i)
                    + real[u] * (real[i] - cycle.real[i])
                    + imaginary[u] * (imaginary[i] - cycle.imaginary[i]);
            watts[phase] += power;
            vars[phase] += imaginary[u] * real[i] - real[u] * imaginary[i];
            total += power;
        }
        return total;
    }

    boolean isEmpty() {
        return cycles == 0;
    }

    double rms(int signal) {
        return Math.sqrt(squares[signal] / cycles);
    }

    double watts(int phase) {
        return watts[phase] / cycles;
    }

    double vars(int phase) {
        return vars[phase] / cycles;
    }

    double voltAmperes(int phase) {
        return rms(circuit.starVoltage(phase)) * rms(circuit.current(phase));
    }
}
