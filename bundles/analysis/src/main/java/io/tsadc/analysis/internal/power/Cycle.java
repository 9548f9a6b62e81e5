package io.tsadc.analysis.internal.power;

/**
 * One period of all inputs, as evenly spaced points. Points are overwritten in turn, so they span the latest period at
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

    Cycle(int inputs, int length) {
        points = new float[inputs][length];
        mean = new double[inputs];
        meanSquare = new double[inputs];
        real = new double[inputs];
        imaginary = new double[inputs];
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

    /** Renews the sums and the phasor of one input. */
    void measure(int input) {
        float[] values = points[input];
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
        mean[input] = sum / values.length;
        meanSquare[input] = squares / values.length;
        real[input] = inPhase;
        imaginary[input] = quadrature;
    }

    double fundamentalSquare(int input) {
        return real[input] * real[input] + imaginary[input] * imaginary[input];
    }

    double acSquare(int input) {
        return meanSquare[input] - mean[input] * mean[input];
    }

    /** The mean product of two inputs' points as they are now. */
    double meanProduct(int first, int second) {
        float[] a = points[first];
        float[] b = points[second];
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (double) a[i] * b[i];
        }
        return sum / a.length;
    }

    /** The squared RMS of one harmonic of an input's points as they are now. */
    double harmonicSquare(int input, int order) {
        float[] values = points[input];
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
