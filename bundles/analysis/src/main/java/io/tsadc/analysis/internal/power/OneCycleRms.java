package io.tsadc.analysis.internal.power;

import java.util.Arrays;

/** Each voltage's and current's RMS over one cycle, renewed at each zero crossing of its own fundamental. */
final class OneCycleRms {
    private static final double STEADY_POWER = 0.1;

    final double[] latest;
    /** The extremes in this window; NaN before the first value. */
    final double[] lowest;

    final double[] highest;

    private final Cycle cycle;
    private final Inputs inputs;
    private final double[] lastSquare;
    private final int half;
    private final int[] crossing;
    private final long[] due;
    private long points;

    OneCycleRms(Cycle cycle, Inputs inputs) {
        int signals = inputs.circuit.published;
        this.inputs = inputs;
        lastSquare = new double[signals];
        this.cycle = cycle;
        half = cycle.length() / 2;
        latest = new double[signals];
        lowest = new double[signals];
        highest = new double[signals];
        crossing = new int[signals];
        due = new long[signals];
        restart();
    }

    /** Begins anew with the first point of a cycle. */
    void restart() {
        points = 0;
        Arrays.fill(due, cycle.length());
    }

    void beginWindow() {
        Arrays.fill(lowest, Double.NaN);
        Arrays.fill(highest, Double.NaN);
    }

    /** Takes the zero crossings from the cycle that has just been measured, unless its amplitude has changed. */
    void align() {
        for (int signal = 0; signal < crossing.length; signal++) {
            double square = cycle.fundamentalSquare(signal);
            boolean steady = points < cycle.length() || Math.abs(square - lastSquare[signal]) < STEADY_POWER * square;
            if (steady && inputs.isPresent(signal, square)) {
                double turns = 0.25 - Math.atan2(cycle.imaginary[signal], cycle.real[signal]) / (2 * Math.PI);
                crossing[signal] = Math.floorMod(Math.round(turns * cycle.length()), half);
            }
            lastSquare[signal] = square;
        }
    }

    /** Counts a new point in the cycle, and returns a bit for each voltage whose value it renewed. */
    int advance() {
        points++;
        int renewed = 0;
        for (int signal = 0; signal < due.length; signal++) {
            if (points == due[signal]) {
                double rms = Math.sqrt(cycle.meanProduct(signal, signal));
                latest[signal] = rms;
                lowest[signal] = lowest[signal] < rms ? lowest[signal] : rms;
                highest[signal] = highest[signal] > rms ? highest[signal] : rms;
                // The crossing that is nearest to half a cycle from now.
                long earliest = points + half / 2 + 1;
                due[signal] = earliest + Math.floorMod(crossing[signal] - earliest, half);
                renewed |= inputs.circuit.isVoltage(signal) ? 1 << signal : 0;
            }
        }
        return renewed;
    }
}
