package io.tsadc.analysis.internal.vibration;

import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.kind.LineKeys;
import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.internal.window.Rotation;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;

/**
 * What {@code channel=} says: a vibration sensor, whose unit tells what it senses.
 *
 * @param mmPerS2 one unit as an acceleration, or 0 if it is none
 * @param mmPerS one unit as a velocity, likewise
 */
record Sensor(int column, String unit, double mmPerS2, double mmPerS) {
    private static final double G = 9806.65;
    private static final Map<String, Double> MM_PER_S2 =
            Map.of("g", G, "mg", G / 1000, "m/s2", 1000.0, "mm/s2", 1.0, "in/s2", 25.4);
    private static final Map<String, Double> MM_PER_S =
            Map.of("m/s", 1000.0, "cm/s", 10.0, "mm/s", 1.0, "um/s", 0.001, "in/s", 25.4, "ips", 25.4);
    // Public records have up to 0.0015 g RMS at rest, and 0.05 g or more on a machine that runs.
    private static final double STILL_MM_PER_S2 = 0.01 * G;
    // Public records of machines have up to 0.09, and a cut cable 0.99.
    private static final double MOSTLY_HUM = 0.8;
    private static final double MOST_SLIP = 0.05;
    // Noise alone stays below this in windows of 256 samples or more.
    private static final double LEAST_SHAFT_AMPLITUDE_OF_RMS = 0.5;

    static Sensor read(LineKeys keys) {
        int column = keys.column("channel");
        String plain = Normalizer.normalize(keys.unit(column), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[ ^*·⋅.]", "")
                .replace('μ', 'u')
                .replace("sec", "s")
                .replaceFirst("^inch(es)?", "in")
                .replaceFirst("(/s/s|s[-−]2)$", "/s2")
                .replaceFirst("s[-−]1$", "/s");
        return new Sensor(
                column, keys.unit(column), MM_PER_S2.getOrDefault(plain, 0.0), MM_PER_S.getOrDefault(plain, 0.0));
    }

    boolean isAccelerometer() {
        return mmPerS2 > 0;
    }

    /** Whether this is an accelerometer at rest at either end of the window, as when a machine stops within it. */
    boolean isStill(JobWindow window) {
        Column codes = window.column(column);
        int quarter = (window.samples() + 3) / 4;
        return isAccelerometer()
                && (isStill(codes, deviation(codes, 0, quarter))
                        || isStill(codes, deviation(codes, window.samples() - quarter, quarter)));
    }

    /** Whether this is an accelerometer at rest, once that share of its power is taken off. */
    boolean isStillWithout(JobWindow window, double share) {
        double rmsCodes = window.spectrum(column).rms();
        return isAccelerometer() && isStill(window.column(column), rmsCodes * Math.sqrt(1 - share));
    }

    /** Whether much of the signal lies at this speed. A slow machine accelerates little, but its sensor is alive. */
    boolean follows(Rotation rotation, JobWindow window) {
        PowerSpectrum spectrum = window.spectrum(column);
        double amplitude = spectrum.amplitudeNear(rotation.hz() / window.rateHz(), 0, rotation.spread());
        return !Hum.isNear(rotation.hz(), MOST_SLIP) && amplitude > LEAST_SHAFT_AMPLITUDE_OF_RMS * spectrum.rms();
    }

    private boolean isStill(Column codes, double rmsCodes) {
        return rmsCodes * codes.unitsPerCode() * mmPerS2 < STILL_MM_PER_S2;
    }

    private static double deviation(Column codes, int from, int count) {
        double first = codes.code(from);
        double sum = 0;
        double squares = 0;
        for (int i = from; i < from + count; i++) {
            double distance = codes.code(i) - first;
            sum += distance;
            squares += distance * distance;
        }
        return Math.sqrt(Math.max(0, squares - sum * sum / count) / count);
    }

    /** If the signal is mostly hum, warns and returns the hum's share of its power. Otherwise returns 0. */
    double warnIfHum(JobWindow window, Results results) {
        double share = Hum.share(window, column);
        if (share < MOSTLY_HUM || isTwoPoleMotor(window, share)) {
            return 0;
        }
        results.warn(window.column(column).channel().name() + " carries little but mains hum, so the values may not be"
                + " the machine's; unless it turns in step with the mains, check the sensor's cable and shield");
        return share;
    }

    // A sound one can have nearly all its power just below the mains frequency. So can hum from a generator, but on an
    // accelerometer that leaves nothing else.
    private boolean isTwoPoleMotor(JobWindow window, double humShare) {
        PowerSpectrum spectrum = window.spectrum(column);
        spectrum.findPeak();
        double hz = spectrum.peakFrequency() * window.rateHz();
        double peakShare = Math.min(1, Math.pow(spectrum.peakAmplitude() / spectrum.rms(), 2) / 2);
        boolean showsMore = !isStillWithout(window, Math.max(humShare, peakShare));
        return !Hum.isAt(hz) && (!isAccelerometer() || (Hum.isNear(hz, MOST_SLIP) && showsMore));
    }
}
