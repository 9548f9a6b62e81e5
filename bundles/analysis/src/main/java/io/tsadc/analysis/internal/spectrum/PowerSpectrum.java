package io.tsadc.analysis.internal.spectrum;

/** Reads tones and band levels from the FFT of a Hann-windowed signal. Frequencies are in cycles a sample. */
public final class PowerSpectrum {
    private static final int LAST_HARMONIC = 40;
    // With fewer cycles in the window, the fundamental's own leakage would pass for up to 10 % of harmonics.
    private static final double LEAST_CYCLES_FOR_HARMONICS = 2.99;
    // The noise around a smeared tone is read over this many cycles a window on each side.
    private static final int FLANK_CYCLES = 16;
    // Noise alone is next to never this many times as dense as it is close by.
    private static final double LEAST_TONE_TO_NOISE = 6;

    private final int size;
    private final HannWindow window;
    private final Bins bins;
    private int nyquistBin;
    private double gain;
    private double peakBin;
    private double peakAmplitude;

    PowerSpectrum(int size, HannWindow window, Bins bins) {
        this.size = size;
        this.window = window;
        this.bins = bins;
    }

    /**
     * Says how many points the bins now come from. With fewer than this spectrum's size, it holds only the lower bins.
     * The gain multiplies every magnitude.
     */
    void use(int points, double newGain) {
        nyquistBin = points / 2;
        gain = newGain;
    }

    /** The points of the FFT, so that bin k is at k / size cycles a sample. */
    public int size() {
        return size;
    }

    /** Finds the strongest tone of all, for the three methods below. */
    public void findPeak() {
        peakBin = 0;
        peakAmplitude = 0;
        // The highest bin need not belong to the strongest tone, which may lie between two bins. And that bin may
        // have only half the power of the highest pair.
        float rivalShare = HannWindow.LEAST_POWER_GAIN / 2;
        float mostPower = 0;
        int highest = 0;
        int first = 1;
        int last = 0;
        for (int pair = bins.nextPairAbove(0, 0); pair > 0; pair = bins.nextPairAbove(pair, mostPower * rivalShare)) {
            float power = bins.pairPower(pair);
            if (power * rivalShare > mostPower) {
                first = pair; // No earlier pair can compete with this one.
            }
            if (power > mostPower) {
                highest = pair;
                mostPower = power;
            }
            last = pair;
        }
        float least = HannWindow.LEAST_POWER_GAIN * Math.max(power(highest), power(nyquistBin - highest));
        for (int pair = first; pair <= last; pair++) {
            if (bins.pairPower(pair) > least) {
                considerPeak(pair, least);
                considerPeak(nyquistBin - pair, least);
            }
        }
        considerPeak(nyquistBin, least);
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

    /** The RMS of all frequencies. */
    public double rms() {
        return toRms(bins.totalPower());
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
        double centre = frequency * size;
        double reach = (frequency * tolerance + cycle / 2) * size;
        double strongest = -1;
        double place = centre;
        int last = (int) Math.min(nyquistBin, Math.round(centre + reach));
        for (int bin = (int) Math.max(1, Math.round(centre - reach)); bin <= last; bin++) {
            if (isSummit(bin) && power(bin) > 0) {
                double offset = offset(bin);
                if (Math.abs(bin + offset - centre) <= reach && amplitude(bin, offset) > strongest) {
                    strongest = amplitude(bin, offset);
                    place = bin + offset;
                }
            }
        }
        double peak = strongest < 0 ? amplitudeAtBin(centre) : strongest;
        // A tone that moves by more than half a bin has a lower peak, but keeps its power.
        return frequency * spread > cycle / 2
                ? Math.max(peak, smearedAmplitude(place / size, frequency * spread / 2 + 2 * cycle))
                : peak;
    }

    // Adding up bins adds up their noise too, so this is 0 unless a tone stands clear of the noise beside it.
    private double smearedAmplitude(double frequency, double reach) {
        double low = Math.max(0, frequency - reach);
        double high = frequency + reach;
        double flank = (double) FLANK_CYCLES / window.length();
        // Another tone may lie on one side.
        double noise = Math.min(density(low - flank, low), density(high, high + flank)) * (high - low);
        double power = Math.pow(rms(low, high), 2);
        return power > LEAST_TONE_TO_NOISE * noise ? Math.sqrt(2 * (power - noise)) : 0;
    }

    private double density(double low, double high) {
        return low < 0 || high * size > nyquistBin
                ? Double.POSITIVE_INFINITY
                : Math.pow(rms(low, high), 2) / (high - low);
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

    private void considerPeak(int bin, float leastPower) {
        if (power(bin) <= leastPower || !isSummit(bin)) {
            return;
        }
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

    /** A bin's magnitude, which the window's length and shape still scale. */
    public double magnitude(int bin) {
        return gain * Math.sqrt(power(mirrored(bin)));
    }

    private int mirrored(int bin) {
        int folded = Math.abs(bin) % (2 * nyquistBin);
        return folded > nyquistBin ? 2 * nyquistBin - folded : folded;
    }

    private float power(int bin) {
        return bins.power(bin);
    }
}
