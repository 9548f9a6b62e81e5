package io.tsadc.analysis.internal.spectrum;

/**
 * The bins of a real signal's FFT. The signal was transformed as half as many complex points, with its odd samples as
 * the imaginary parts. Points k and n - k of those n then hold bins k and n - k between them. Separating them all would
 * take another pass, and most readers want few, so each is separated when it is read.
 */
final class Bins {
    private final float[] quarterSine;
    private float[] data = {};
    private int nyquistBin;
    private int sineStep;

    /** Takes what {@link #quarterSine} gave for the longest signal. */
    Bins(float[] quarterSine) {
        this.quarterSine = quarterSine;
    }

    /** The first quarter of a sine whose period has this many samples. */
    static float[] quarterSine(int size) {
        float[] sines = new float[size / 4 + 1];
        for (int i = 0; i < sines.length; i++) {
            sines[i] = (float) Math.sin(2 * Math.PI * i / size);
        }
        return sines;
    }

    /** Reads from this transform of so many real samples from now on. */
    void use(float[] transformed, int samples) {
        data = transformed;
        nyquistBin = samples / 2;
        sineStep = 4 * (quarterSine.length - 1) / samples;
    }

    /** Empties bin 0 by taking off a multiple of the Hann window, which without padding is in three points alone. */
    void removeWindowedMean() {
        float quarter = (data[0] + data[1]) / 4;
        data[0] -= 2 * quarter;
        data[1] = -data[0];
        data[2] += quarter * (1 - sine(1));
        data[3] += quarter * cosine(1);
        data[2 * nyquistBin - 2] += quarter * (1 + sine(1));
        data[2 * nyquistBin - 1] += quarter * cosine(1);
    }

    /** The sum of the powers of bins k and n - k for k from 1 to n / 2, which needs no separating. */
    float pairPower(int bin) {
        int i = 2 * bin;
        int j = 2 * nyquistBin - i;
        return (data[i] * data[i] + data[i + 1] * data[i + 1]) + (data[j] * data[j] + data[j + 1] * data[j + 1]);
    }

    /** The first pair after this one with more than this power, or 0. Most points are seen only here. */
    int nextPairAbove(int pair, float power) {
        for (int next = pair + 1; next <= nyquistBin / 2; next++) {
            if (pairPower(next) > power) {
                return next;
            }
        }
        return 0;
    }

    /** The sum of all bins' powers, in which those at 0 Hz and the Nyquist frequency count half. */
    double totalPower() {
        double sum = 0;
        for (int i = 0; i < 2 * nyquistBin; i += 2) {
            sum += data[i] * data[i] + data[i + 1] * data[i + 1];
        }
        return sum;
    }

    float power(int bin) {
        float real = real(bin);
        float imaginary = imaginary(bin);
        return real * real + imaginary * imaginary;
    }

    float real(int bin) {
        int i = place(bin);
        int j = place(-bin);
        return (data[i] + data[j] + cosine(bin) * (data[i + 1] + data[j + 1]) + sine(bin) * (data[j] - data[i])) / 2;
    }

    float imaginary(int bin) {
        int i = place(bin);
        int j = place(-bin);
        return (data[i + 1] - data[j + 1] + cosine(bin) * (data[j] - data[i]) - sine(bin) * (data[i + 1] + data[j + 1]))
                / 2;
    }

    private int place(int point) {
        return 2 * (point & (nyquistBin - 1));
    }

    private float sine(int bin) {
        return quarterSine[Math.min(bin, nyquistBin - bin) * sineStep];
    }

    private float cosine(int bin) {
        int steps = (nyquistBin / 2 - bin) * sineStep;
        return steps < 0 ? -quarterSine[-steps] : quarterSine[steps];
    }
}
