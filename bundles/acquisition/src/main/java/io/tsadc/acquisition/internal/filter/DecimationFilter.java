package io.tsadc.acquisition.internal.filter;

import io.tsadc.acquisition.Format;

/**
 * The design of the low-pass filter that takes scans down to frames: flat up to 0.4 of the frame rate, at least 80 dB
 * down from 0.6, and symmetric, so that its phase is linear.
 *
 * <p>It is a sinc under a Kaiser window. Alone, that needs 28 taps for each scan in a frame. So from a ratio of 16 on,
 * a {@link SplineDecimator} first takes the scans down to eight values a frame, and the taps work on those.
 */
public final class DecimationFilter {
    /** The periods of the frame rate that one frame is computed from. Its own time is in the middle of them. */
    public static final int SPAN_FRAMES = 28;

    private static final int LOWEST_SPLINE_RATIO = 16;
    private static final int MAX_TAPS = SPAN_FRAMES * LOWEST_SPLINE_RATIO;
    private static final double KAISER_BETA = 8.4;
    // The spline reaches two values to each side, and the correction of its droop one more.
    private static final int SPLINE_REACH = 3;

    private final long ratio;
    private final double[] taps;

    /** Designs the filter for so many scans a frame, at least 2. */
    public DecimationFilter(long ratio) {
        this.ratio = ratio;
        int perFrame = usesSpline() ? SplineDecimator.VALUES_PER_FRAME : (int) ratio;
        int halfSpan = SPAN_FRAMES / 2 * perFrame;
        this.taps = usesSpline()
                ? withoutDroop(lowPass(perFrame, halfSpan - SPLINE_REACH))
                : lowPass(perFrame, halfSpan - 1);
    }

    /** Returns the most memory that the filter of these frames takes at any ratio: taps, and each column's history. */
    public static long bytes(Format format) {
        return format.filtered() ? (1 + 2L * format.channels().size()) * MAX_TAPS * Double.BYTES : 0;
    }

    long ratio() {
        return ratio;
    }

    boolean usesSpline() {
        return ratio >= LOWEST_SPLINE_RATIO;
    }

    /** Returns the taps themselves, which are odd in number. */
    double[] taps() {
        return taps;
    }

    /** Returns taps that halve what is at half the frame rate, and leave a constant as it is. */
    private static double[] lowPass(int valuesPerFrame, int half) {
        double[] taps = new double[2 * half + 1];
        double sum = 0;
        for (int i = -half; i <= half; i++) {
            double angle = Math.PI * i / valuesPerFrame;
            double edge = (double) i / half;
            taps[half + i] =
                    (i == 0 ? 1 : Math.sin(angle) / angle) * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge));
            sum += taps[half + i];
        }
        for (int i = 0; i < taps.length; i++) {
            taps[i] /= sum;
        }
        return taps;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }

    /** The spline loses 1.6 % at the end of the passband. Convolving with (-1, 8, -1) / 6 leaves 0.03 % of that. */
    private static double[] withoutDroop(double[] taps) {
        double[] corrected = new double[taps.length + 2];
        for (int i = 0; i < taps.length; i++) {
            corrected[i] -= taps[i] / 6;
            corrected[i + 1] += taps[i] * 8 / 6;
            corrected[i + 2] -= taps[i] / 6;
        }
        return corrected;
    }
}
