package io.tsadc.analysis.internal;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The FFTs of one window, in place. Call {@link #load}, {@link #keepBand} if there is an envelope, {@link
 * #signalSpectrum} and {@link #envelopeSpectrum}, in this order; each spectrum is valid until the next call.
 *
 * <p>The windowed signal is padded with zeros to a power of two. For any other length JTransforms allocates in every
 * call, and for a length with a large prime factor it keeps Bluestein tables many times the size of the data. Single
 * precision halves the memory, and its rounding stays far below that of a 16-bit converter.
 */
public final class Transform {
    private static final int FIXED_BYTES = 32 * 1024;

    static {
        // This is the bundle's own copy of the library. Its pool's threads would outlive a bundle update.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final int size;
    private final FloatFFT_1D fft;
    private final HannWindow window;
    private final float[] data;
    private final float[] analytic;
    private final PowerSpectrum spectrum;

    /** Allocates for windows of up to this many samples. */
    public Transform(int samples, boolean envelope) {
        size = size(samples);
        fft = new FloatFFT_1D(size);
        window = new HannWindow(samples, size);
        data = new float[size];
        analytic = new float[envelope ? 2 * size : 0];
        spectrum = new PowerSpectrum(data, window);
    }

    /** The heap that the constructor takes: the window, the data, the FFT's table and the analytic signal. */
    public static long bytes(int samples, boolean envelope) {
        return FIXED_BYTES + Float.BYTES * (samples + (envelope ? 4L : 2L) * size(samples));
    }

    private static int size(int samples) {
        return Math.max(4, Integer.highestOneBit(2 * samples - 1));
    }

    /**
     * Transforms two or more codes. {@code mask} is -1 for signed codes and 0xFFFF for unsigned ones. {@code centre} is
     * a code near their mean; taking it off first keeps a large offset from using up the precision.
     */
    public void load(short[] codes, int count, int mask, int centre) {
        float[] weights = window.weights(count);
        for (int i = 0; i < count; i++) {
            data[i] = (float) ((codes[i] & mask) - centre);
        }
        // Removing the mean as the window sees it empties bin 0, which would otherwise leak into a slow tone.
        float mean = (float) (Vectors.dot(data, weights, count) / window.sum());
        for (int i = 0; i < count; i++) {
            data[i] = (data[i] - mean) * weights[i];
        }
        padAndTransform(count);
    }

    /** Sets aside the bins between two frequencies, in cycles a sample, for {@link #envelopeSpectrum}. */
    public void keepBand(double low, double high) {
        int first = (int) Math.max(1, Math.ceil(low * size));
        int last = (int) Math.min(size / 2 - 1, Math.floor(high * size));
        Arrays.fill(analytic, 0);
        if (first <= last) {
            System.arraycopy(data, 2 * first, analytic, 2 * first, 2 * (last - first + 1));
        }
    }

    /** The spectrum of the codes. */
    public PowerSpectrum signalSpectrum() {
        spectrum.update();
        return spectrum;
    }

    /**
     * The spectrum of the kept band's envelope. The band comes from the windowed signal, so its envelope already has
     * the window's shape, and the ends of the capture do not ring.
     */
    public PowerSpectrum envelopeSpectrum() {
        fft.complexInverse(analytic, false);
        int count = window.length();
        double scale = 2.0 / size;
        double sum = 0;
        for (int i = 0; i < count; i++) {
            double real = analytic[2 * i];
            double imaginary = analytic[2 * i + 1];
            data[i] = (float) (scale * Math.sqrt(real * real + imaginary * imaginary));
            sum += data[i];
        }
        float[] weights = window.weights(count);
        float mean = (float) (sum / window.sum());
        for (int i = 0; i < count; i++) {
            data[i] -= mean * weights[i];
        }
        padAndTransform(count);
        spectrum.update();
        return spectrum;
    }

    private void padAndTransform(int count) {
        Arrays.fill(data, count, size, 0);
        fft.realForward(data);
    }
}
