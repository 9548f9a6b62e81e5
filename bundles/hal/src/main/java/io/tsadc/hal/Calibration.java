package io.tsadc.hal;

import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.util.List;

/**
 * The facts behind volts and channel times that have not been confirmed on a board, so that a setting can correct them.
 *
 * @param adc16OffsetBinary true if the ADC16's bipolar ranges give offset binary rather than two's complement
 * @param adc24AlwaysBipolar true if every ADC24 quad is fully differential, rather than every other one
 * @param adc16PairMicros the time from one pair of an ADC16's scan to the next, or 0 to take it from a timed trial
 */
public record Calibration(
        boolean adc16OffsetBinary,
        boolean adc24AlwaysBipolar,
        double adc24ReferenceVolts,
        double dacReferenceVolts,
        double adc16PairMicros) {
    public static final Calibration DEFAULT = new Calibration(false, false, 2.5, 2.5);

    private static final String PAIR = "adc16.pair.us";
    private static final double MIN_PAIR_MICROS = 5;
    private static final double MAX_PAIR_MICROS = 20;

    /** Leaves the ADC16's time a pair to a timed trial. */
    public Calibration(
            boolean adc16OffsetBinary,
            boolean adc24AlwaysBipolar,
            double adc24ReferenceVolts,
            double dacReferenceVolts) {
        this(adc16OffsetBinary, adc24AlwaysBipolar, adc24ReferenceVolts, dacReferenceVolts, 0);
    }

    /**
     * Reads {@code adc16.coding}, {@code adc24.differential}, {@code adc24.reference.volts}, {@code
     * dac.reference.volts} and {@code adc16.pair.us}. Faults are collected in the settings.
     */
    public static Calibration from(Settings settings) {
        return new Calibration(
                settings.oneOf("adc16.coding", List.of("twos-complement", "offset-binary"))
                        .equals("offset-binary"),
                settings.oneOf("adc24.differential", List.of("alternating", "full"))
                        .equals("full"),
                settings.number("adc24.reference.volts", DEFAULT.adc24ReferenceVolts, 0.1, 10),
                settings.number("dac.reference.volts", DEFAULT.dacReferenceVolts, 0.1, 10),
                pairMicros(settings));
    }

    private static double pairMicros(Settings settings) {
        double micros = settings.number(PAIR, 0, 0, MAX_PAIR_MICROS);
        if (micros > 0 && micros < MIN_PAIR_MICROS) {
            settings.fault(
                    PAIR,
                    Text.number(micros) + " us is too short for a pair: use " + Text.number(MIN_PAIR_MICROS) + " to "
                            + Text.number(MAX_PAIR_MICROS) + ", or 0 to have it measured");
            return 0;
        }
        return micros;
    }
}
