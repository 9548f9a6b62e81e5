package io.tsadc.simulator.internal;

/**
 * A steady level, or pulses that are high for the first half of each period.
 *
 * @param hz 0 for a steady level
 */
record DigitalInput(boolean level, double hz) {
    static final DigitalInput LOW = new DigitalInput(false, 0);

    boolean highAt(long nanos) {
        return hz == 0 ? level : periods(nanos) % 1 < 0.5;
    }

    long fallingEdgesBy(long nanos) {
        return (long) (periods(nanos) + 0.5);
    }

    /** Returns the time of the first falling edge after this time, or infinity. */
    double nextFallNanos(long nanos) {
        return hz == 0 ? Double.POSITIVE_INFINITY : (fallingEdgesBy(nanos) + 0.5) / hz * 1e9;
    }

    private double periods(long nanos) {
        return nanos * hz / 1e9;
    }
}
