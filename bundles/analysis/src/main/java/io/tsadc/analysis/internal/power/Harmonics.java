package io.tsadc.analysis.internal.power;

import java.util.Arrays;

/**
 * Distortion and unbalance over one window. The mean of ten cycles keeps their harmonics and loses most of what lies
 * between those, so one small transform serves all ten.
 */
final class Harmonics {
    static final int HIGHEST_ORDER = 40;

    private static final int BLOCK_CYCLES = 10;
    // With less of its RMS in the fundamental, a signal holds only noise.
    private static final double LEAST_FUNDAMENTAL_SHARE = 0.2 * 0.2;

    private final Inputs inputs;
    private final Circuit circuit;
    private final boolean threePhase;
    private final WiringCheck wiring;
    private final int orders;
    private final Cycle block;
    private int blockCycles;
    // Sums of squares over the window's cycles.
    private final double[] alternating;
    private final double[] fundamental;
    private final double[] harmonics;
    private double positiveSequence;
    private double negativeSequence;
    private int cycles;

    Harmonics(Power power, Inputs inputs, WiringCheck wiring) {
        this.inputs = inputs;
        circuit = power.circuit;
        threePhase = circuit.differentVoltages() == 3;
        this.wiring = wiring;
        orders = (int) Math.min(HIGHEST_ORDER, (power.nominalPeriod() - 1) / 2);
        block = new Cycle(circuit.signals, power.pointsACycle());
        alternating = new double[circuit.signals];
        fundamental = new double[circuit.signals];
        harmonics = new double[circuit.signals];
    }

    void beginWindow() {
        Arrays.fill(alternating, 0);
        Arrays.fill(fundamental, 0);
        Arrays.fill(harmonics, 0);
        positiveSequence = 0;
        negativeSequence = 0;
        cycles = 0;
    }

    /** Takes a cycle that has the fundamental's true length. */
    void add(Cycle cycle) {
        float weight = 1f / ++blockCycles;
        for (int signal = 0; signal < circuit.signals; signal++) {
            float[] mean = block.points[signal];
            float[] points = cycle.points[signal];
            for (int i = 0; i < mean.length; i++) {
                mean[i] += weight * (points[i] - mean[i]);
            }
            alternating[signal] += cycle.acSquare(signal);
        }
        if (blockCycles == BLOCK_CYCLES) {
            endBlock();
        }
    }

    /** Counts the cycles so far, at the end of a window or because the next cycle may not be in step with them. */
    void endBlock() {
        if (blockCycles == 0) {
            return;
        }
        for (int signal = 0; signal < circuit.signals; signal++) {
            block.measure(signal);
            fundamental[signal] += blockCycles * block.fundamentalSquare(signal);
            for (int order = 2; signal < circuit.published && order <= orders; order++) {
                harmonics[signal] += blockCycles * block.harmonicSquare(signal, order);
            }
        }
        if (threePhase) {
            positiveSequence += blockCycles * sequenceSquare(1);
            negativeSequence += blockCycles * sequenceSquare(-1);
        }
        wiring.check(block, blockCycles);
        cycles += blockCycles;
        blockCycles = 0;
    }

    /** The square of a symmetrical component of the voltages: the positive one for 1, the negative one for -1. */
    private double sequenceSquare(int direction) {
        double[] real = block.real;
        double[] imaginary = block.imaginary;
        double sine = direction * Math.sqrt(3) / 2;
        double x = real[0] - (real[1] + real[2]) / 2 - sine * (imaginary[1] - imaginary[2]);
        double y = imaginary[0] - (imaginary[1] + imaginary[2]) / 2 + sine * (real[1] - real[2]);
        return (x * x + y * y) / 9;
    }

    boolean hasFundamental(int signal) {
        return inputs.isPresent(signal, fundamental[signal] / cycles)
                && fundamental[signal] > LEAST_FUNDAMENTAL_SHARE * alternating[signal];
    }

    /** NaN without a fundamental. */
    double distortionPercent(int signal) {
        return hasFundamental(signal) ? 100 * Math.sqrt(harmonics[signal] / fundamental[signal]) : Double.NaN;
    }

    /** NaN without a positive sequence, as when two phases are swapped. */
    double unbalancePercent() {
        return inputs.isPresent(0, positiveSequence / cycles)
                ? 100 * Math.sqrt(negativeSequence / positiveSequence)
                : Double.NaN;
    }
}
