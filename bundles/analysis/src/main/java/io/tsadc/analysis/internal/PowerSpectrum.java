package io.tsadc.analysis.internal;

/** Reads tones and band levels from the FFT of a Hann-windowed signal. Frequencies are in cycles a sample. */
public final class PowerSpectrum {
    private static final int LAST_HARMONIC = 40;
    // With fewer cycles in the window, the fundamental's own leakage would pass for up to 10 % of harmonics.
    private static final double LEAST_CYCLES_FOR_HARMONICS = 2.99;

    private final int size;
    private final HannWindow window;
    private float[] data = {};
    private int nyquistBin;
    private double gain;
    private double peakBin;
    private double peakAmplitude;

    PowerSpectrum(int size, HannWindow window) {
        this.size = size;
        this.window = window;
    }

    /**
     * Reads from JTransforms' packed result from now on, and does not change it. With fewer points than this spectrum's
     * size, it holds only the lower bins. The gain multiplies every magnitude.
     */
    void use(float[] packed, int points, double newGain) {
        data = packed;
        nyquistBin = points / 2;
        gain = newGain;
    }

    /** Finds the strongest tone of all, for the three methods below. */
    public void findPeak() {
        peakBin = 0;
        peakAmplitude = 0;
        // The highest bin need not belong to the strongest tone, which may lie between two bins.
        float leastPower = 0;
        int first = 1;
        int last = 0;
        for (int bin = 1; bin <= nyquistBin; bin++) {
            float power = power(bin);
            if (power > leastPower) {
                float least = power * HannWindow.LEAST_POWER_GAIN;
                if (least * HannWindow.LEAST_POWER_GAIN > leastPower) {
                    first = bin; // No earlier bin can compete with this one.
                }
                leastPower = Math.max(leastPower, least);
                last = bin;
            }
        }
        for (int bin = first; bin <= last; bin++) {
            if (power(bin) > leastPower && isSummit(bin)) {
                considerPeak(bin);
            }
        }
    }

    /** The frequency of the strongest tone; 0 in silence. */
    public double peakFrequency() {
        return peakBin / size;
    }

    /** The peak amplitude of the strongest tone. */
    public double peakAmplitude() {
        return peakAmplitude;
    }

    /** The root sum of squares of the strongest tone's harmonics, as a share of that tone. */
    public double harmonicDistortion() {
        if (peakFrequency() * window.length() < LEAST_CYCLES_FOR_HARMONICS) {
            return 0;
        }
        // Closer to the Nyquist frequency than this, a harmonic cannot be told from its mirror image.
        double lastBin = nyquistBin - (double) size / window.length();
        double squares = 0;
        for (int harmonic = 2; harmonic <= LAST_HARMONIC && harmonic * peakBin <= lastBin; harmonic++) {
            double amplitude = amplitudeAtBin(harmonic * peakBin);
            squares += amplitude * amplitude;
        }
        return Math.sqrt(squares) / peakAmplitude;
    }

    /** The RMS between two frequencies. A bin on an edge counts by its share inside, so adjoining bands add up. */
    public double rms(double low, double high) {
        double from = Math.min(low * size, nyquistBin);
        double to = Math.min(high * size, nyquistBin);
        int first = (int) Math.round(from);
        int last = (int) Math.round(to);
        double sum = power(first) * (Math.min(first + 0.5, to) - from);
        for (int bin = first + 1; bin < last; bin++) {
            sum += power(bin);
        }
        if (last > first) {
            sum += power(last) * (to - (last - 0.5));
        }
        return toRms(sum);
    }

    private double toRms(double sumOfPowers) {
        return gain * Math.sqrt(2 * Math.max(0, sumOfPowers) / (size * window.sumOfSquares()));
    }

    private double amplitudeAtBin(double place) {
        int bin = (int) Math.round(place);
        return window.amplitude(magnitude(bin), place - bin);
    }

    private boolean isSummit(int bin) {
        return power(bin) >= power(bin - 1) && power(bin) >= power(mirrored(bin + 1));
    }

    private void considerPeak(int bin) {
        double magnitude = magnitude(bin);
        double offset = window.offset(magnitude(bin - window.reach()), magnitude, magnitude(bin + window.reach()));
        // At the Nyquist frequency a tone and its mirror image fall into the same bin.
        double amplitude = window.amplitude(bin == nyquistBin ? magnitude / 2 : magnitude, offset);
        if (amplitude > peakAmplitude) {
            peakAmplitude = amplitude;
            peakBin = bin + offset;
        }
    }

    private double magnitude(int bin) {
        return gain * Math.sqrt(power(mirrored(bin)));
    }

    private int mirrored(int bin) {
        int folded = Math.abs(bin) % (2 * nyquistBin);
        return folded > nyquistBin ? 2 * nyquistBin - folded : folded;
    }

    // The first two places hold the bins at 0 Hz and at the Nyquist frequency, which have no imaginary part.
    private float power(int bin) {
        if (bin == 0 || bin == nyquistBin) {
            float real = data[bin == 0 ? 0 : 1];
            return real * real;
        }
        float real = data[2 * bin];
        float imaginary = data[2 * bin + 1];
        return real * real + imaginary * imaginary;
    }
}
