package io.tsadc.analysis.internal;

import java.util.Arrays;

/** The statistics of the window last measured, in codes. */
public final class Statistics {
    private static final int LANES = 512;

    /** The heap that one instance takes. */
    public static final int BYTES = 3 * LANES * Double.BYTES;

    private final double[] block = new double[LANES];
    private final double[] squares = new double[LANES];
    private final double[] fourthPowers = new double[LANES];
    private int min;
    private int max;
    private int clipped;
    private double mean;
    private double variance;
    private double fourthMoment;

    /** Measures one or more codes. {@code mask} is -1 for signed codes and 0xFFFF for unsigned ones. */
    public void measure(short[] codes, int count, int mask, int lowest, int highest) {
        measureRange(codes, count, mask);
        measureMoments(codes, count, mask);
        clipped = min <= lowest || max >= highest ? countClipped(codes, count, mask, lowest, highest) : 0;
    }

    public int min() {
        return min;
    }

    public int max() {
        return max;
    }

    public int clipped() {
        return clipped;
    }

    public double mean() {
        return mean;
    }

    /** The RMS about the mean. */
    public double deviation() {
        return Math.sqrt(variance);
    }

    /** The largest distance from the mean over the deviation; 0 for a flat window. */
    public double crest() {
        return min == max ? 0 : Math.max(max - mean, mean - min) / deviation();
    }

    /** Pearson's kurtosis, which is 3 for Gaussian noise; 0 for a flat window. */
    public double kurtosis() {
        return min == max ? 0 : fourthMoment / (variance * variance);
    }

    private void measureRange(short[] codes, int count, int mask) {
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        long sum = 0;
        for (int i = 0; i < count; i++) {
            int code = codes[i] & mask;
            if (code < low) {
                low = code;
            }
            if (code > high) {
                high = code;
            }
            sum += code;
        }
        min = low;
        max = high;
        mean = (double) sum / count;
    }

    // A second pass about the mean, because raw sums of powers would lose a small signal on a large offset.
    private void measureMoments(short[] codes, int count, int mask) {
        Arrays.fill(squares, 0);
        Arrays.fill(fourthPowers, 0);
        for (int start = 0; start < count; start += LANES) {
            int length = Math.min(LANES, count - start);
            for (int i = 0; i < length; i++) {
                block[i] = codes[start + i] & mask;
            }
            addBlock(length);
        }
        variance = Vectors.sum(squares, LANES) / count;
        fourthMoment = Vectors.sum(fourthPowers, LANES) / count;
    }

    // With a sum for each lane the JIT can use vector instructions, which it may not for a single sum.
    private void addBlock(int length) {
        double centre = mean;
        for (int i = 0; i < length; i++) {
            double distance = block[i] - centre;
            double square = distance * distance;
            squares[i] += square;
            fourthPowers[i] += square * square;
        }
    }

    private static int countClipped(short[] codes, int count, int mask, int lowest, int highest) {
        int found = 0;
        for (int i = 0; i < count; i++) {
            int code = codes[i] & mask;
            if (code <= lowest || code >= highest) {
                found++;
            }
        }
        return found;
    }
}
