package io.tsadc.analysis.internal;

import java.util.Arrays;

/** The second and fourth moments about the mean of the column last measured, in codes. */
public final class Moments {
    private static final int LANES = 512;

    /** The heap that one instance takes. */
    static final int BYTES = 3 * LANES * Double.BYTES;

    private final double[] block = new double[LANES];
    private final double[] squares = new double[LANES];
    private final double[] fourthPowers = new double[LANES];
    private double variance;
    private double fourthMoment;

    // A second pass about the mean, because raw sums of powers would lose a small signal on a large offset.
    void measure(Column column) {
        int count = column.count();
        Arrays.fill(squares, 0);
        Arrays.fill(fourthPowers, 0);
        for (int start = 0; start < count; start += LANES) {
            int length = Math.min(LANES, count - start);
            column.readCodes(start, length, block);
            addBlock(length, column.meanCode());
        }
        variance = Vectors.sum(squares, LANES) / count;
        fourthMoment = Vectors.sum(fourthPowers, LANES) / count;
    }

    /** The RMS about the mean. */
    public double deviation() {
        return Math.sqrt(variance);
    }

    /** Pearson's kurtosis, which is 3 for Gaussian noise. */
    public double kurtosis() {
        return fourthMoment / (variance * variance);
    }

    // With a sum for each lane the JIT can use vector instructions, which it may not for a single sum.
    private void addBlock(int length, double mean) {
        for (int i = 0; i < length; i++) {
            double distance = block[i] - mean;
            double square = distance * distance;
            squares[i] += square;
            fourthPowers[i] += square * square;
        }
    }
}
