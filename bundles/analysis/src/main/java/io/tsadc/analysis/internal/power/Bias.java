package io.tsadc.analysis.internal.power;

import java.util.Arrays;

/**
 * The inputs' steady means, which {@code coupling=ac} takes off. Each is a median over many cycles, because the edge of
 * a dip has a mean too, and the DC of an inrush is a true part of its current.
 */
final class Bias {
    /** A stream or a capture begins with the median of this many. */
    static final int FIRST_CYCLES = 3;

    private static final int CYCLES = 100;

    private final Power power;
    private final double[] biases;
    // What is left in each cycle once the bias is off.
    private final float[][] means;
    private int count;
    private boolean known;

    Bias(Power power) {
        this.power = power;
        biases = new double[power.circuit.published];
        means = new float[biases.length][CYCLES];
    }

    double of(int input) {
        return biases[input];
    }

    /** Whether it must be found from the first cycles, by {@link #collect} and then {@link #settle}. */
    boolean isUnknown() {
        return power.acCoupled && !known;
    }

    /** The samples break off. A stream soon goes on, while the next capture may be a day later. */
    void interrupt() {
        if (!power.job.continuous()) {
            known = false;
            count = 0;
        }
    }

    void collect(Cycle cycle) {
        for (int input : power.circuit.inputs) {
            means[input][count] = (float) cycle.mean[input];
        }
        count++;
    }

    void settle() {
        for (int input : power.circuit.inputs) {
            float[] sorted = means[input];
            Arrays.sort(sorted, 0, count);
            double median = sorted[count / 2];
            // A DC that is dying away spreads about as widely as it is large.
            if (!known || Math.abs(median) > 2 * (sorted[3 * count / 4] - sorted[count / 4])) {
                biases[input] += median;
            }
        }
        count = 0;
        known = true;
    }

    /** Takes each measured cycle, to follow a drift. */
    void follow(Cycle cycle) {
        collect(cycle);
        if (count == CYCLES) {
            settle();
        }
    }
}
