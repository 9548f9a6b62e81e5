package io.tsadc.analysis.internal.window;

/**
 * The extremes and the moments of a column, in codes, from one pass over its samples. Raw sums of powers would lose a
 * small signal on a large offset, so the powers are those of each sample's distance from a pivot near the mean.
 */
public final class Moments {
    // Rounding errors grow with the length of a sum, so each block has its own.
    private static final int BLOCK = 4096;

    private double pivot;
    private int count;
    private double lowest;
    private double highest;
    private double sum;
    private double squares;
    private double cubes;
    private double fourthPowers;

    /** Measures whole codes around a whole pivot. Writes their distances from it, unless that array is empty. */
    void measure(short[] codes, int mask, int samples, int newPivot, float[] distances) {
        begin(newPivot);
        for (int from = 0; from < samples; from += BLOCK) {
            add(codes, mask, from, Math.min(from + BLOCK, samples), distances);
        }
    }

    /** The same for codes with fractions. */
    void measure(float[] codes, int samples, double newPivot, float[] distances) {
        begin(newPivot);
        for (int from = 0; from < samples; from += BLOCK) {
            add(codes, from, Math.min(from + BLOCK, samples), distances);
        }
    }

    private void begin(double newPivot) {
        pivot = newPivot;
        count = 0;
        lowest = Double.POSITIVE_INFINITY;
        highest = Double.NEGATIVE_INFINITY;
        sum = 0;
        squares = 0;
        cubes = 0;
        fourthPowers = 0;
    }

    private void add(short[] codes, int mask, int from, int to, float[] distances) {
        int centre = (int) pivot;
        int low = (codes[from] & mask) - centre;
        int high = low;
        int first = 0;
        long second = 0;
        double third = 0;
        double fourth = 0;
        boolean wanted = distances.length > 0;
        for (int i = from; i < to; i++) {
            int whole = (codes[i] & mask) - centre;
            if (whole < low) {
                low = whole;
            } else if (whole > high) {
                high = whole;
            }
            double distance = whole;
            double square = distance * distance;
            first += whole;
            second += (long) whole * whole;
            third += square * distance;
            fourth += square * square;
            if (wanted) {
                distances[i] = (float) whole;
            }
        }
        addBlock(to - from, pivot + low, pivot + high, first, (double) second, third, fourth);
    }

    private void add(float[] codes, int from, int to, float[] distances) {
        float low = codes[from];
        float high = low;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        boolean wanted = distances.length > 0;
        for (int i = from; i < to; i++) {
            float code = codes[i];
            if (code < low) {
                low = code;
            } else if (code > high) {
                high = code;
            }
            double distance = code - pivot;
            double square = distance * distance;
            first += distance;
            second += square;
            third += square * distance;
            fourth += square * square;
            if (wanted) {
                distances[i] = (float) distance;
            }
        }
        addBlock(to - from, low, high, first, second, third, fourth);
    }

    private void addBlock(
            int length, double low, double high, double first, double second, double third, double fourth) {
        count += length;
        lowest = Math.min(lowest, low);
        highest = Math.max(highest, high);
        sum += first;
        squares += second;
        cubes += third;
        fourthPowers += fourth;
    }

    /** Whether the pivot was close enough to the mean, within 1.5 deviations, to cost next to no precision. */
    boolean isPrecise() {
        return offset() * offset() <= 2.25 * variance();
    }

    double min() {
        return lowest;
    }

    double max() {
        return highest;
    }

    double mean() {
        return (pivot * count + sum) / count;
    }

    /** The RMS about the mean. */
    public double deviation() {
        return Math.sqrt(Math.max(0, variance()));
    }

    /** Pearson's kurtosis, which is 3 for Gaussian noise. */
    public double kurtosis() {
        double offset = offset();
        double fourthMoment = (fourthPowers - offset * (4 * cubes - offset * (6 * squares - offset * 3 * sum))) / count;
        return fourthMoment / (variance() * variance());
    }

    // Of the mean from the pivot.
    private double offset() {
        return sum / count;
    }

    private double variance() {
        return (squares - offset() * sum) / count;
    }
}
