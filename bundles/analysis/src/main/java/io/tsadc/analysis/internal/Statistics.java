package io.tsadc.analysis.internal;

/** The statistics of the window last measured, in codes. */
public final class Statistics {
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
            low = Math.min(low, code);
            high = Math.max(high, code);
            sum += code;
        }
        min = low;
        max = high;
        mean = (double) sum / count;
    }

    // A second pass about the mean, because raw sums of powers would lose a small signal on a large offset.
    private void measureMoments(short[] codes, int count, int mask) {
        double centre = mean;
        double squares = 0;
        double fourthPowers = 0;
        for (int i = 0; i < count; i++) {
            double distance = (codes[i] & mask) - centre;
            double square = distance * distance;
            squares += square;
            fourthPowers += square * square;
        }
        variance = squares / count;
        fourthMoment = fourthPowers / count;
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
