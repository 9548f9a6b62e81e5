package io.tsadc.analysis.internal.power;

/** Reads a signal between its samples, with a sinc under a Kaiser window. In its flat band it errs by under 0.01 %. */
final class Interpolator {
    private static final int STEPS = 128;
    private static final double KAISER_BETA = 9;
    // Kaiser's rule for that beta: taps x (0.5 - the flat band's end in cycles a sample).
    private static final double TAPS_TIMES_TRANSITION = 2.86;
    /** The flat band reaches this part of the rate at most. */
    static final double WIDEST_BAND = 0.41;

    private final int taps;
    private final float[][] weights;

    Interpolator(int taps) {
        this.taps = taps;
        weights = new float[STEPS + 1][taps];
        double centre = bessel(KAISER_BETA);
        for (int step = 0; step <= STEPS; step++) {
            for (int tap = 0; tap < taps; tap++) {
                double distance = tap + 1 - taps / 2.0 - (double) step / STEPS;
                double sinc = distance == 0 ? 1 : Math.sin(Math.PI * distance) / (Math.PI * distance);
                double edge = 2 * distance / taps;
                weights[step][tap] = (float) (sinc * bessel(KAISER_BETA * Math.sqrt(1 - edge * edge)) / centre);
            }
        }
    }

    /** The even number of taps that is flat up to this frequency, in cycles a sample. */
    static int tapsFor(double frequency) {
        return Math.max(12, 2 * (int) Math.ceil(TAPS_TIMES_TRANSITION / (0.5 - Math.min(frequency, WIDEST_BAND)) / 2));
    }

    static long bytes(int taps) {
        return (STEPS + 1L) * (Float.BYTES * taps + 32);
    }

    /** The value at a position that has half the taps on each side of it. */
    float valueAt(float[] samples, double position) {
        int whole = (int) position;
        double steps = (position - whole) * STEPS;
        int step = (int) steps;
        float[] before = weights[step];
        float[] after = weights[step + 1];
        int first = whole + 1 - taps / 2;
        float atBefore = 0;
        float atAfter = 0;
        for (int tap = 0; tap < before.length; tap++) {
            float sample = samples[first + tap];
            atBefore += sample * before[tap];
            atAfter += sample * after[tap];
        }
        return atBefore + (float) (steps - step) * (atAfter - atBefore);
    }

    /** The modified Bessel function of order 0, from its power series. */
    private static double bessel(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
