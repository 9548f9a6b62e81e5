package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.window.JobWindow;

/**
 * Turns blocks of any length into cycles of a fixed number of points. Each cycle is one measured period long and
 * begins where the last one ended, so no instant of a stream is left out or counted twice.
 */
final class Resampler {
    private static final int MOST_SEARCH_PASSES = 8;
    private static final double FOUND = 1e-5;

    private final Power power;
    private final Circuit circuit;
    private final Bias bias;
    private final Samples samples;
    private final Frequency frequency;
    private final Cycle cycle;
    private final double[] instant;
    // As the cycle's points.
    private final byte[] clipped;
    private boolean started;
    // Positions and lengths are in frames.
    private double cycleStart;
    private double step;
    private int point;
    private double cycleLength;
    private double cyclePeriod;
    // The first cycle has none before it to show its period, so it takes that of the search.
    private double firstPeriod;
    private double rateHz;
    // Sample 0 of the latest block.
    private long blockPosition;
    private long blockMicros;
    private long blockIndex;

    Resampler(Power power, Inputs inputs, Bias bias, Cycle cycle) {
        this.power = power;
        this.bias = bias;
        circuit = power.circuit;
        instant = new double[circuit.signals];
        clipped = new byte[cycle.length()];
        this.cycle = cycle;
        samples = new Samples(power, inputs);
        frequency = new Frequency(power.nominalPeriod(), inputs);
    }

    /** Drops the unfinished cycle, because the next block does not follow the last. */
    void restart() {
        samples.clear();
        started = false;
    }

    /** Takes as many of a block's frames from {@code from} on as there is room for, and returns their number. */
    int append(JobWindow block, int from, long firstIndex) {
        rateHz = block.rateHz();
        blockPosition = samples.frames() - from;
        blockMicros = block.startMicros();
        blockIndex = firstIndex;
        if (started) {
            samples.dropBefore(position());
        }
        int taken = samples.append(block, from);
        if (samples.isFull()) {
            start();
        }
        return taken;
    }

    /** Begins the first cycle without waiting for more samples, if those so far can show its period. */
    void start() {
        if (!started && samples.frames() >= power.samplesFor(2)) {
            findPeriod();
        }
    }

    /** Writes the next point into the cycle, or returns false if that needs more frames. */
    boolean nextPoint() {
        if (!started || position() >= samples.end()) {
            return false;
        }
        read(circuit.signals, point, position());
        clipped[point] = (byte) samples.clippedAt(position());
        if (++point == cycle.length()) {
            endCycle();
        }
        return true;
    }

    /** Writes one point of the first so many signals. */
    private void read(int signals, int index, double position) {
        for (int input : circuit.inputs) {
            if (input < signals) {
                instant[input] = samples.valueAt(input, position) - bias.of(input);
            }
        }
        circuit.derive(instant);
        for (int signal = 0; signal < signals; signal++) {
            cycle.points[signal][index] = (float) instant[signal];
        }
    }

    /** Measures one of the cycles to come, of the first so many signals. */
    private void lookAhead(int signals, int number, double period) {
        for (int i = 0; i < cycle.length(); i++) {
            read(signals, i, samples.start() + period * (number + (double) i / cycle.length()));
        }
        for (int signal = 0; signal < signals; signal++) {
            cycle.measure(signal);
        }
    }

    private int cyclesAhead(int most, double period) {
        return (int) Math.min(most, (samples.end() - samples.start()) / period);
    }

    /** Looks ahead through the voltages, so that even the first cycle has the right length. */
    private void findPeriod() {
        double guess = power.nominalPeriod();
        for (int pass = 0; pass < MOST_SEARCH_PASSES; pass++) {
            tryPeriod(guess);
            if (Math.abs(frequency.period() / guess - 1) < FOUND) {
                break;
            }
            guess = frequency.period();
        }
        frequency.settle();
        if (bias.isUnknown()) {
            for (int n = 0; n < cyclesAhead(Bias.FIRST_CYCLES, frequency.period()); n++) {
                lookAhead(circuit.published, n, frequency.period());
                bias.collect(cycle);
            }
            bias.settle();
        }
        beginCycle(samples.start());
        started = true;
    }

    private void tryPeriod(double period) {
        frequency.restart(period);
        for (int n = 0; n < cyclesAhead(Frequency.READINGS + 1, period); n++) {
            lookAhead(circuit.phases, n, period);
            double found = frequency.follow(cycle, period);
            if (n <= 1) {
                firstPeriod = found;
            }
        }
    }

    private void beginCycle(double start) {
        cycleStart = start;
        step = frequency.period() / cycle.length();
        point = 0;
    }

    private void endCycle() {
        for (int signal = 0; signal < circuit.signals; signal++) {
            cycle.measure(signal);
        }
        cycleLength = frequency.period();
        double period = frequency.follow(cycle, cycleLength);
        cyclePeriod = Double.isNaN(period) ? firstPeriod : period;
        firstPeriod = Double.NaN;
        beginCycle(position());
    }

    /** That of the next point, which is the end of the period that the cycle's points now span. */
    private double position() {
        return cycleStart + point * step;
    }

    /** Whether the last point made the cycle whole. It has been measured then. */
    boolean endedCycle() {
        return point == 0;
    }

    /** The length of the last whole cycle. */
    double cycleSeconds() {
        return cycleLength / rateHz;
    }

    /** The frequency in the last whole cycle, or NaN if it had no fundamental that could be followed. */
    double cycleHz() {
        return rateHz / cyclePeriod;
    }

    /** The same without what a jump in phase adds. */
    double smoothHz() {
        return rateHz / frequency.smoothPeriod();
    }

    /** A bit for each voltage input that was clipped in the period that the cycle's points now span. */
    int clippedInputs() {
        int bits = 0;
        for (byte ofPoint : clipped) {
            bits |= ofPoint;
        }
        return bits;
    }

    /** How far the points have come since the last restart. */
    double seconds() {
        return position() / rateHz;
    }

    /** The same instant by the wall clock. */
    long micros() {
        return blockMicros + Math.round((position() - blockPosition) * 1e6 / rateHz);
    }

    /** The same instant in seconds of the stream's frames, lost ones included. */
    double streamSeconds() {
        return (blockIndex + position() - blockPosition) / rateHz;
    }

    /** The same instant as the index of a frame in the stream. */
    long index() {
        return blockIndex + Math.round(position() - blockPosition);
    }
}
