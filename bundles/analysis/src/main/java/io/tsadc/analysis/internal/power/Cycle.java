package io.tsadc.analysis.internal.power;

/**
 * One period of all signals, as evenly spaced points. Points are overwritten in turn, so they span the latest period at
 * any moment. The sums and phasors are those of the last {@link #measure}.
 */
final class Cycle {
    final float[][] points;
    final double[] mean;
    final double[] meanSquare;
    /** The fundamental as a phasor whose length is its RMS, at the first point. */
    final double[] real;

    final double[] imaginary;

    private final float[] cosine;
    private final float[] sine;

    Cycle(int signals, int length) {
        points = new float[signals][length];
        mean = new double[signals];
        meanSquare = new double[signals];
        real = new double[signals];
        imaginary = new double[signals];
        cosine = new float[length];
        sine = new float[length];
        for (int i = 0; i < length; i++) {
            cosine[i] = (float) (Math.sqrt(2) / length * Math.cos(2 * Math.PI * i / length));
            sine[i] = (float) (Math.sqrt(2) / length * Math.sin(2 * Math.PI * i / length));
        }
    }

    int length() {
        return cosine.length;
    }

    /** Renews the sums and the phasor of one signal. */
    void measure(int signal) {
        float[] values = points[signal];
        double sum = 0;
        double squares = 0;
        double inPhase = 0;
        double quadrature = 0;
        for (int i = 0; i < values.length; i++) {
            double value = values[i];
            sum += value;
            squares += value * value;
            inPhase += value * cosine[i];
            quadrature -= value * sine[i];
        }
        mean[signal] = sum / values.length;
        meanSquare[signal] = squares / values.length;
        real[signal] = inPhase;
        imaginary[signal] = quadrature;
    }

    double fundamentalSquare(int signal) {
        return real[signal] * real[signal] + imaginary[signal] * imaginary[signal];
    }

    /** The angle of the fundamental. */
    double degrees(int signal) {
        return Math.toDegrees(Math.atan2(imaginary[signal], real[signal]));
    }

    double acSquare(int signal) {
        return meanSquare[signal] - mean[signal] * mean[signal];
    }

    /** The mean product of two signals' points as they are now. */
    double meanProduct(int first, int second) {
        float[] a = points[first];
        float[] b = points[second];
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum / a.length;
    }

    /** The squared RMS of one harmonic of a signal's points as they are now. */
    double harmonicSquare(int signal, int order) {
        float[] values = points[signal];
        double inPhase = 0;
        double quadrature = 0;
        int angle = 0;
        for (float value : values) {
            inPhase += value * cosine[angle];
            quadrature += value * sine[angle];
            angle += order;
            angle -= angle >= values.length ? values.length : 0;
        }
        return inPhase * inPhase + quadrature * quadrature;
    }
}
