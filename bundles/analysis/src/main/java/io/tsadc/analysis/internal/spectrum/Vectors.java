package io.tsadc.analysis.internal.spectrum;

/** Sums that take four terms a step, so that the additions need not wait for each other. */
final class Vectors {
    private Vectors() {}

    static double sum(float[] a, int count) {
        double sum = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            sum += (a[i] + a[i + 1]) + (a[i + 2] + a[i + 3]);
        }
        for (; i < count; i++) {
            sum += a[i];
        }
        return sum;
    }
}
