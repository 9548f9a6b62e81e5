package io.tsadc.analysis.internal.power;

import java.util.Arrays;

/** Each voltage's RMS over one cycle, renewed at each zero crossing of its own fundamental. */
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
        int phases = inputs.phases;
        this.inputs = inputs;
        lastSquare = new double[phases];
        this.cycle = cycle;
        half = cycle.length() / 2;
        latest = new double[phases];
        lowest = new double[phases];
        highest = new double[phases];
        crossing = new int[phases];
        due = new long[phases];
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
        for (int phase = 0; phase < crossing.length; phase++) {
            double square = cycle.fundamentalSquare(phase);
            boolean steady = points < cycle.length() || Math.abs(square - lastSquare[phase]) < STEADY_POWER * square;
            if (steady && inputs.isPresent(phase, square)) {
                double turns = 0.25 - Math.atan2(cycle.imaginary[phase], cycle.real[phase]) / (2 * Math.PI);
                crossing[phase] = Math.floorMod(Math.round(turns * cycle.length()), half);
            }
            lastSquare[phase] = square;
        }
    }

    /** Counts a new point in the cycle, and tells whether it renewed a value. */
    boolean advance() {
        points++;
        boolean renewed = false;
        for (int phase = 0; phase < due.length; phase++) {
            if (points == due[phase]) {
                double rms = Math.sqrt(cycle.meanProduct(phase, phase));
                latest[phase] = rms;
                lowest[phase] = lowest[phase] < rms ? lowest[phase] : rms;
                highest[phase] = highest[phase] > rms ? highest[phase] : rms;
                // The crossing that is nearest to half a cycle from now.
                long earliest = points + half / 2 + 1;
                due[phase] = earliest + Math.floorMod(crossing[phase] - earliest, half);
                renewed = true;
            }
        }
        return renewed;
    }
}
