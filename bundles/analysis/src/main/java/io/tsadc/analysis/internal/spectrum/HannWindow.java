package io.tsadc.analysis.internal.spectrum;

import java.util.Arrays;

/**
 * The periodic Hann window, and what it makes of a tone that lies between two bins of a zero-padded FFT. Offsets are
 * in bins of that FFT, from -0.5 to 0.5.
 */
final class HannWindow {
    /** No tone shows less than this share of its power in its nearest bin. */
    static final float LEAST_POWER_GAIN = 0.72f;

    // Linear interpolation in this many steps is good to a millionth.
    private static final int STEPS = 256;

    private final float[] weights;
    private final int fftSize;
    private final double[] gains = new double[STEPS + 1];
    private final double[] skews = new double[STEPS + 1];
    private int length;
    private double sumOfSquares;

    HannWindow(int maxLength, int fftSize) {
        this.weights = new float[maxLength];
        this.fftSize = fftSize;
    }

    /** Makes this the window for {@code newLength} samples, two or more, and lends out its weights. */
    float[] weights(int newLength) {
        if (newLength != length) {
            length = newLength;
            fillWeights();
            fillTables();
        }
        return weights;
    }

    int length() {
        return length;
    }

    double sum() {
        return length / 2.0;
    }

    /** The sum of every {@code step}th weight. */
    double sum(int step) {
        if (step == 1) {
            return sum();
        }
        double sum = 0;
        for (int i = 0; i < length; i += step) {
            sum += weights[i];
        }
        return sum;
    }

    double sumOfSquares() {
        return sumOfSquares;
    }

    /** How many bins from a peak its neighbours are taken: more than one only if the window is mostly padding. */
    int reach() {
        return fftSize / length;
    }

    /** The offset of the tone that gives these three magnitudes. */
    double offset(double below, double peak, double above) {
        double skew = Math.min(Math.abs(skew(below, peak, above)), skews[STEPS]);
        int found = Arrays.binarySearch(skews, skew);
        int step = Math.min(found >= 0 ? found : -found - 2, STEPS - 1);
        double steps = step + (skew - skews[step]) / (skews[step + 1] - skews[step]);
        return Math.copySign(steps / (2 * STEPS), above - below);
    }

    /** The amplitude of a tone that gives this magnitude in a bin at this offset from it. */
    double amplitude(double magnitude, double offset) {
        double steps = Math.abs(offset) * 2 * STEPS;
        int step = Math.min((int) steps, STEPS - 1);
        double gain = gains[step] + (steps - step) * (gains[step + 1] - gains[step]);
        return 2 * magnitude / (sum() * gain);
    }

    private void fillWeights() {
        sumOfSquares = 0;
        for (int i = 0; i < length; i++) {
            weights[i] = (float) (0.5 - 0.5 * Math.cos(2 * Math.PI * i / length));
            sumOfSquares += weights[i] * weights[i];
        }
    }

    private void fillTables() {
        for (int step = 0; step <= STEPS; step++) {
            double offset = step / (2.0 * STEPS);
            gains[step] = lobe(offset);
            skews[step] = skew(lobe(reach() + offset), gains[step], lobe(reach() - offset));
        }
    }

    // Without padding this is exactly half the offset; with padding it still rises with it.
    private static double skew(double below, double peak, double above) {
        return (above - below) / (below + 2 * peak + above);
    }

    private double lobe(double bins) {
        double cycles = bins * length / fftSize;
        return sinc(cycles) + (sinc(cycles - 1) + sinc(cycles + 1)) / 2;
    }

    private static double sinc(double x) {
        return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
}
