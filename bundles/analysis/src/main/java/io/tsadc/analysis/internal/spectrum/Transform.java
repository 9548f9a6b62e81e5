package io.tsadc.analysis.internal.spectrum;

import io.tsadc.analysis.internal.window.Column;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * The spectrum of the column last loaded, and those of its bands' envelopes.
 *
 * <p>The windowed signal is padded with zeros to a power of two. For any other length JTransforms allocates in every
 * call, and for a length with a large prime factor it keeps Bluestein tables many times the size of the data. Single
 * precision halves the memory, and its rounding stays far below that of a 16-bit converter.
 */
public final class Transform {
    private static final int FIXED_BYTES = 32 * 1024;
    // Below this a smaller transform saves no time worth having.
    private static final int LEAST_ENVELOPE_SIZE = 512;

    static {
        // This is the bundle's own copy of the library. Its pool's threads would outlive a bundle update.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final int size;
    private final @Nullable FloatFFT_1D[] fftsByLog2 = new FloatFFT_1D[Integer.SIZE];
    private final HannWindow window;
    private final float[] data;
    private final Bins signalBins;
    private final Bins envelopeBins;
    private final PowerSpectrum signalSpectrum;
    private final PowerSpectrum envelopeSpectrum;
    private float[] envelope = {};

    /** Allocates for windows of up to this many samples. An envelope's buffers follow when it is first asked for. */
    public Transform(int samples) {
        size = size(samples);
        window = new HannWindow(Math.max(2, samples), size);
        data = new float[size];
        float[] quarterSine = Bins.quarterSine(size);
        signalBins = new Bins(quarterSine);
        envelopeBins = new Bins(quarterSine);
        signalSpectrum = new PowerSpectrum(size, window, signalBins);
        envelopeSpectrum = new PowerSpectrum(size, window, envelopeBins);
        fftOf(size / 2);
    }

    /** The heap for the window, the data, the FFT's tables, and envelopes of these widths in cycles a sample. */
    public static long bytes(int samples, double... envelopeWidths) {
        int size = size(samples);
        int[] sizes = Arrays.stream(envelopeWidths)
                .mapToInt(width -> envelopeSize(size, width * size + 1))
                .distinct()
                .toArray();
        long tables = Arrays.stream(sizes)
                .flatMap(points -> IntStream.of(points, points / 2))
                .distinct()
                .filter(points -> points != size / 2)
                .asLongStream()
                .sum();
        long buffer = 2L * Arrays.stream(sizes).max().orElse(0);
        return FIXED_BYTES + Float.BYTES * (samples + size + size / 2L + size / 4 + tables + buffer);
    }

    /** The heap for the tables of an envelope of this width, beside a wider one. */
    public static long tableBytes(int samples, double envelopeWidth) {
        int points = envelopeSize(size(samples), envelopeWidth * size(samples) + 1);
        return points < size(samples) ? Float.BYTES * (points + points / 2L) : 0;
    }

    /** The points of the FFT for windows of up to this many samples. */
    public static int size(int samples) {
        return Math.max(4, Integer.highestOneBit(2 * samples - 1));
    }

    // Taking a magnitude makes overtones. With four points for each bin of the band, next to none of them folds back.
    private static int envelopeSize(int size, double bins) {
        return Math.min(size, size((int) Math.min(size, Math.max(LEAST_ENVELOPE_SIZE, 4 * bins))));
    }

    public void load(Column column) {
        int count = column.count();
        // A Hann window needs two samples. One sample is flat, so its spectrum is silence whatever the window.
        float[] weights = window.weights(Math.max(2, count));
        column.readDistances(data);
        for (int i = 0; i < count; i++) {
            data[i] *= weights[i];
        }
        transformWithoutMean(data, count, size, signalBins);
        signalSpectrum.use(size, 1);
    }

    // Removing the mean as the window sees it empties bin 0, which would otherwise leak into a slow tone.
    private void transformWithoutMean(float[] weighted, int count, int points, Bins bins) {
        boolean padded = window.length() < size;
        if (padded) {
            removeMean(weighted, count, size / points);
            Arrays.fill(weighted, count, points, 0);
        }
        fftOf(points / 2).complexForward(weighted);
        bins.use(weighted, points);
        if (!padded) {
            bins.removeWindowedMean();
        }
    }

    public PowerSpectrum signalSpectrum() {
        return signalSpectrum;
    }

    /**
     * The spectrum of the envelope of the band between two frequencies, in cycles a sample. Moving the band down to
     * 0 Hz leaves its envelope as it is, and lets a short transform give every few samples of it. The band comes from
     * the windowed signal, so its envelope already has the window's shape, and the ends of the capture do not ring.
     *
     * @param whitened whether each bin of the band is first divided by its own magnitude
     */
    public PowerSpectrum envelopeSpectrum(double low, double high, boolean whitened) {
        int first = (int) Math.max(1, Math.ceil(low * size));
        int bins = Math.max(0, (int) Math.min(size / 2 - 1, Math.floor(high * size)) - first + 1);
        int points = envelopeSize(size, bins);
        if (envelope.length < 2 * points) {
            envelope = new float[2 * points];
        }
        for (int i = 0; i < bins; i++) {
            float real = signalBins.real(first + i);
            float imaginary = signalBins.imaginary(first + i);
            float magnitude = whitened ? (float) Math.sqrt(real * real + imaginary * imaginary) : 0;
            envelope[2 * i] = magnitude > 0 ? real / magnitude : real;
            envelope[2 * i + 1] = magnitude > 0 ? imaginary / magnitude : imaginary;
        }
        Arrays.fill(envelope, 2 * bins, 2 * points, 0);
        fftOf(points).complexInverse(envelope, false);
        int step = size / points;
        int count = (window.length() + step - 1) / step;
        for (int i = 0; i < count; i++) {
            float real = envelope[2 * i];
            float imaginary = envelope[2 * i + 1];
            envelope[i] = (float) Math.sqrt(real * real + imaginary * imaginary);
        }
        transformWithoutMean(envelope, count, points, envelopeBins);
        envelopeSpectrum.use(points, 2.0 / points);
        return envelopeSpectrum;
    }

    private void removeMean(float[] weighted, int count, int step) {
        float[] weights = window.weights(window.length());
        double sumOfWeights = window.sum(step);
        float mean = sumOfWeights == 0 ? 0 : (float) (Vectors.sum(weighted, count) / sumOfWeights);
        for (int i = 0; i < count; i++) {
            weighted[i] -= mean * weights[i * step];
        }
    }

    private FloatFFT_1D fftOf(int points) {
        int log2 = Integer.numberOfTrailingZeros(points);
        FloatFFT_1D found = fftsByLog2[log2];
        if (found == null) {
            found = new FloatFFT_1D(points);
            fftsByLog2[log2] = found;
        }
        return found;
    }
}
