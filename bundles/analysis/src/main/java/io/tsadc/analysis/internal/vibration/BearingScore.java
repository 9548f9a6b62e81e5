package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.spectrum.Transform;
import io.tsadc.analysis.internal.window.JobWindow;
import java.util.Arrays;

/**
 * How far a rate and its two overtones stand above the floor of a channel's envelope spectrum. The channel is whitened
 * first, which takes out steady tones and weighs all resonances alike, so that there is no band to choose.
 */
final class BearingScore {
    /** The band whose envelope is taken, in cycles a sample. */
    static final double LOW = 0.1;

    static final double HIGH = 0.4;

    private static final int HARMONICS = 3;
    private static final double BLOCK_HZ = 32;
    private static final int LEAST_BLOCK_BINS = 16;
    private static final int STEPS_PER_BIN = 6;

    private final double[] block;
    // Each block's median, or NaN until it is needed.
    private final double[] floors;

    BearingScore(int samples, double rateHz) {
        block = new double[blockBins(samples, rateHz)];
        floors = new double[Transform.size(samples) / 2 / block.length];
    }

    static long bytes(int samples, double rateHz) {
        int blockBins = blockBins(samples, rateHz);
        return (long) Double.BYTES * (blockBins + Transform.size(samples) / 2 / blockBins);
    }

    private static int blockBins(int samples, double rateHz) {
        int size = Transform.size(samples);
        return (int) Math.min(size / 2, Math.max(LEAST_BLOCK_BINS, Math.round(BLOCK_HZ * size / rateHz)));
    }

    /** The lowest sampling rate at which the band is wide enough to beat at all the harmonics of this rate. */
    static double leastRateHz(double hz) {
        return HARMONICS * hz / (HIGH - LOW);
    }

    /** Returns the spectrum that {@link #near} reads, which is valid until the window's next envelope. */
    PowerSpectrum load(JobWindow window, int column) {
        Arrays.fill(floors, Double.NaN);
        return window.whitenedEnvelopeSpectrum(column, LOW, HIGH);
    }

    /**
     * The highest score of the rates around this one; NaN if none of them can be told from hum or from the shaft.
     *
     * @param tolerance how far they reach, as a share of the rate
     * @param measuredShaftHz 0 for a fixed speed, whose multiples are not known well enough to be skipped
     */
    double near(PowerSpectrum envelope, JobWindow window, double hz, double tolerance, double measuredShaftHz) {
        double binHz = window.rateHz() / envelope.size();
        double resolutionHz = window.rateHz() / window.samples();
        double best = -1;
        for (int step = 0; step <= 2 * tolerance * hz / binHz * STEPS_PER_BIN; step++) {
            double triedHz = hz * (1 - tolerance) + step * binHz / STEPS_PER_BIN;
            // Interference comes in bursts, twice in each cycle of the mains.
            boolean hum = distance(triedHz, 100) <= 1.5 * resolutionHz || distance(triedHz, 120) <= 1.5 * resolutionHz;
            boolean knock = measuredShaftHz > 0 && distance(triedHz, measuredShaftHz) <= resolutionHz + 0.002 * triedHz;
            if (!hum && !knock) {
                double product = 1;
                for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                    product *= ratioBetweenBins(envelope, harmonic * triedHz / binHz);
                }
                best = Math.max(best, product);
            }
        }
        return best < 0 ? Double.NaN : Math.cbrt(best);
    }

    // From the nearest multiple.
    private static double distance(double hz, double baseHz) {
        return Math.abs(hz - baseHz * Math.rint(hz / baseHz));
    }

    private double ratioBetweenBins(PowerSpectrum envelope, double place) {
        int bin = (int) place;
        return between(ratio(envelope, bin), ratio(envelope, bin + 1), place - bin);
    }

    // The floor runs in straight lines from the middle of one block to that of the next.
    private double ratio(PowerSpectrum envelope, int bin) {
        int last = floors.length - 1;
        double place = Math.max(0, Math.min(last, (bin + 0.5) / block.length - 0.5));
        int below = (int) place;
        double floor = between(median(envelope, below), median(envelope, Math.min(below + 1, last)), place - below);
        return floor > 0 ? envelope.magnitude(bin) / floor : 0;
    }

    private double median(PowerSpectrum envelope, int index) {
        if (Double.isNaN(floors[index])) {
            for (int i = 0; i < block.length; i++) {
                block[i] = envelope.magnitude(index * block.length + i);
            }
            Arrays.sort(block);
            floors[index] = (block[(block.length - 1) / 2] + block[block.length / 2]) / 2;
        }
        return floors[index];
    }

    private static double between(double from, double to, double share) {
        return from + share * (to - from);
    }
}
