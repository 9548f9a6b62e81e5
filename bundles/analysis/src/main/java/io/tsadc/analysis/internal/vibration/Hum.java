package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.window.JobWindow;

/** Recognises what a cut or unshielded cable picks up from mains of 50 or 60 Hz. */
final class Hum {
    private static final double LOWEST_HZ = 10;
    private static final double HIGHEST_HARMONIC_HZ = 1000;
    // A grid stays closer than this share to its frequency, and a loaded motor slips by more.
    private static final double MAINS_TOLERANCE = 0.005;
    // In a shorter window the harmonics' lobes would cover over a third of the spectrum.
    private static final double LEAST_SECONDS = 0.24;

    private Hum() {}

    /** Whether this is the frequency of the mains. */
    static boolean isAt(double hz) {
        return isNear(hz, MAINS_TOLERANCE);
    }

    /** Whether the frequency of the mains is within this share of the one given. */
    static boolean isNear(double hz, double tolerance) {
        return Math.min(Math.abs(hz - 50), Math.abs(hz - 60)) <= tolerance * hz;
    }

    /** The share of a column's power above 10 Hz that lies at multiples of the mains; 0 if the window cannot tell. */
    static double share(JobWindow window, int column) {
        PowerSpectrum spectrum = window.spectrum(column);
        double all = Math.pow(spectrum.rms(), 2) - Math.pow(spectrum.rms(0, LOWEST_HZ / window.rateHz()), 2);
        if (all <= 0 || window.samples() < LEAST_SECONDS * window.rateHz()) {
            return 0;
        }
        return Math.min(1, Math.max(power(spectrum, window, 50), power(spectrum, window, 60)) / all);
    }

    private static double power(PowerSpectrum spectrum, JobWindow window, int mainsHz) {
        double reach = 2.0 / window.samples();
        double power = 0;
        for (int hz = mainsHz; hz < HIGHEST_HARMONIC_HZ; hz += mainsHz) {
            double rms = spectrum.rms(hz / window.rateHz() - reach, hz / window.rateHz() + reach);
            power += rms * rms;
        }
        return power;
    }
}
