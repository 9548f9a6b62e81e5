package io.tsadc.acquisition.internal.filter;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/**
 * Averages scans under a cubic B-spline, eight times a frame, whether or not eight divides the ratio. Its memory and
 * its work for a scan do not depend on the ratio, so a large prime costs no more than a round number.
 *
 * <p>Between two values the spline is a cubic in the scan's position, so four sums over that interval (of the codes
 * times the position to the power of 0 to 3) give its share of the four values around it. This is known as a transposed
 * Farrow structure.
 */
final class SplineDecimator {
    static final int VALUES_PER_FRAME = 8;

    private final long ratio;
    private final DoubleConsumer next;
    private final double[] sums = new double[4];
    private final double[] unfinishedValues = new double[3];
    // In eighths of a scan from the start of the interval, which is thus as long as the ratio.
    private long position;

    SplineDecimator(long ratio, DoubleConsumer next) {
        this.ratio = ratio;
        this.next = next;
    }

    /** Begins an interval at the next scan. The first three values after this are not valid. */
    void restart() {
        position = 0;
    }

    /** Takes scans, whose codes are the stored ones under a mask. */
    void accept(short[] codes, int mask, int from, int to) {
        int at = from;
        while (at < to) {
            int scans = (int) Math.min(to - at, (ratio - position + VALUES_PER_FRAME - 1) / VALUES_PER_FRAME);
            addToSums(codes, mask, at, at + scans);
            at += scans;
            position += (long) scans * VALUES_PER_FRAME;
            if (position >= ratio) {
                position -= ratio;
                endInterval();
            }
        }
    }

    private void addToSums(short[] codes, int mask, int from, int to) {
        double sum0 = sums[0];
        double sum1 = sums[1];
        double sum2 = sums[2];
        double sum3 = sums[3];
        double x = (double) position;
        for (int at = from; at < to; at++) {
            double term = codes[at] & mask;
            sum0 += term;
            term *= x;
            sum1 += term;
            term *= x;
            sum2 += term;
            sum3 += term * x;
            x += VALUES_PER_FRAME;
        }
        sums[0] = sum0;
        sums[1] = sum1;
        sums[2] = sum2;
        sums[3] = sum3;
    }

    private void endInterval() {
        double perPosition = 1.0 / (double) ratio;
        double scale = VALUES_PER_FRAME * perPosition / 6;
        double m0 = sums[0] * scale;
        double m1 = sums[1] * scale * perPosition;
        double m2 = sums[2] * scale * perPosition * perPosition;
        double m3 = sums[3] * scale * perPosition * perPosition * perPosition;
        Arrays.fill(sums, 0);
        next.accept(unfinishedValues[0] + m0 - 3 * m1 + 3 * m2 - m3);
        unfinishedValues[0] = unfinishedValues[1] + 4 * m0 - 6 * m2 + 3 * m3;
        unfinishedValues[1] = unfinishedValues[2] + m0 + 3 * m1 + 3 * m2 - 3 * m3;
        unfinishedValues[2] = m3;
    }
}
