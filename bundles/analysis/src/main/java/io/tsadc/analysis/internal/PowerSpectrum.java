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
        for (int bin = nextAbove(0, 0); bin <= nyquistBin; bin = nextAbove(bin, leastPower)) {
            float power = power(bin);
            float least = power * HannWindow.LEAST_POWER_GAIN;
            if (least * HannWindow.LEAST_POWER_GAIN > leastPower) {
                first = bin; // No earlier bin can compete with this one.
            }
            leastPower = Math.max(leastPower, least);
            last = bin;
        }
        for (int bin = first; bin <= last; bin++) {
            if (power(bin) > leastPower && isSummit(bin)) {
                considerPeak(bin);
            }
        }
    }

    // The first bin after this one with more than this power, or one beyond the last. Most bins are seen only here.
    private int nextAbove(int bin, float least) {
        for (int i = 2 * bin + 2; i < 2 * nyquistBin; i += 2) {
            if (data[i] * data[i] + data[i + 1] * data[i + 1] > least) {
                return i / 2;
            }
        }
        return bin < nyquistBin && power(nyquistBin) > least ? nyquistBin : nyquistBin + 1;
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

    /** The same for the signal's integral over time in samples. The lower frequency must be above 0. */
    public double rmsOfIntegral(double low, double high) {
        double from = Math.min(low * size, nyquistBin);
        double to = Math.min(high * size, nyquistBin);
        // The window spreads a tone over bins whose weights of 1 / f^2 differ, so a slow tone would read too high.
        // Adding the square of one cycle a window to f^2 cancels that, but for terms of the fourth order.
        double spread = Math.pow((double) size / window.length(), 2);
        double sum = 0;
        for (int bin = (int) Math.round(from); bin <= Math.round(to); bin++) {
            double share = Math.min(bin + 0.5, to) - Math.max(bin - 0.5, from);
            sum += power(bin) * share / ((double) bin * bin + spread);
        }
        return toRms(sum) * size / (2 * Math.PI);
    }

    /**
     * The peak amplitude of the strongest tone close to a frequency.
     *
     * @param tolerance how far from it the tone may be, as a share of the frequency
     * @param spread how far the tone itself moved during the window, likewise
     */
    public double amplitudeNear(double frequency, double tolerance, double spread) {
        double cycle = 1.0 / window.length();
        if (frequency * spread > cycle / 2) {
            // A tone that moves by more than half a bin has a lower peak, but keeps its power.
            double reach = frequency * (tolerance + spread / 2) + 2 * cycle;
            return Math.sqrt(2) * rms(Math.max(0, frequency - reach), frequency + reach);
        }
        double centre = frequency * size;
        double reach = Math.max(frequency * tolerance, cycle / 2) * size;
        double strongest = -1;
        int last = (int) Math.min(nyquistBin, Math.round(centre + reach));
        for (int bin = (int) Math.max(1, Math.round(centre - reach)); bin <= last; bin++) {
            if (isSummit(bin) && power(bin) > 0 && Math.abs(bin + offset(bin) - centre) <= reach) {
                strongest = Math.max(strongest, amplitude(bin, offset(bin)));
            }
        }
        return strongest < 0 ? amplitudeAtBin(centre) : strongest;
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
        double offset = offset(bin);
        double amplitude = amplitude(bin, offset);
        if (amplitude > peakAmplitude) {
            peakAmplitude = amplitude;
            peakBin = bin + offset;
        }
    }

    private double offset(int summit) {
        return window.offset(magnitude(summit - window.reach()), magnitude(summit), magnitude(summit + window.reach()));
    }

    // At the Nyquist frequency a tone and its mirror image fall into the same bin.
    private double amplitude(int summit, double offset) {
        return window.amplitude(magnitude(summit) / (summit == nyquistBin ? 2 : 1), offset);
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
