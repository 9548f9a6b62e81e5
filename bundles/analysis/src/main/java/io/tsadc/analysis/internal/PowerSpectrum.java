package io.tsadc.analysis.internal;

/** Reads tones and band levels from the FFT of a Hann-windowed signal. Frequencies are in cycles a sample. */
public final class PowerSpectrum {
    private static final int LAST_HARMONIC = 40;
    // With fewer cycles in the window, the fundamental's own leakage would pass for up to 10 % of harmonics.
    private static final double LEAST_CYCLES_FOR_HARMONICS = 2.99;

    private final float[] data;
    private final int size;
    private final int nyquistBin;
    private final HannWindow window;
    private double peakBin;
    private double peakAmplitude;

    PowerSpectrum(float[] data, HannWindow window) {
        this.data = data;
        this.size = data.length;
        this.nyquistBin = size / 2;
        this.window = window;
    }

    /** Overwrites JTransforms' packed result with the power of each bin, and finds the peak. */
    void update() {
        float nyquistPower = data[1] * data[1];
        data[0] *= data[0];
        for (int bin = 1; bin < nyquistBin; bin++) {
            float real = data[2 * bin];
            float imaginary = data[2 * bin + 1];
            data[bin] = real * real + imaginary * imaginary;
        }
        data[nyquistBin] = nyquistPower;
        findPeak();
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
            int bin = (int) Math.round(harmonic * peakBin);
            double amplitude = window.amplitude(magnitude(bin), harmonic * peakBin - bin);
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
        double sum = data[first] * (Math.min(first + 0.5, to) - from);
        for (int bin = first + 1; bin < last; bin++) {
            sum += data[bin];
        }
        if (last > first) {
            sum += data[last] * (to - (last - 0.5));
        }
        return Math.sqrt(2 * Math.max(0, sum) / (size * window.sumOfSquares()));
    }

    // The highest bin need not belong to the strongest tone, which may lie between two bins.
    private void findPeak() {
        peakBin = 0;
        peakAmplitude = 0;
        float leastPower = 0;
        int first = 1;
        int last = 0;
        for (int bin = 1; bin <= nyquistBin; bin++) {
            if (data[bin] > leastPower) {
                float least = data[bin] * HannWindow.LEAST_POWER_GAIN;
                if (least * HannWindow.LEAST_POWER_GAIN > leastPower) {
                    first = bin; // No earlier bin can compete with this one.
                }
                leastPower = Math.max(leastPower, least);
                last = bin;
            }
        }
        for (int bin = first; bin <= last; bin++) {
            if (data[bin] > leastPower && data[bin] >= data[bin - 1] && data[bin] >= power(bin + 1)) {
                considerPeak(bin);
            }
        }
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
        return Math.sqrt(power(bin));
    }

    private double power(int bin) {
        return data[bin > nyquistBin ? size - bin : Math.abs(bin)];
    }
}
