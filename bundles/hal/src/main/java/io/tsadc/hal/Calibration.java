package io.tsadc.hal;

import io.tsadc.hal.config.Settings;
import java.util.List;

/**
 * The facts behind volts that have not been confirmed on a board, so that a setting can correct them.
 *
 * @param adc16OffsetBinary true if the ADC16's bipolar ranges give offset binary rather than two's complement
 * @param adc24AlwaysBipolar true if every ADC24 quad is fully differential, rather than every other one
 */
public record Calibration(
        boolean adc16OffsetBinary, boolean adc24AlwaysBipolar, double adc24ReferenceVolts, double dacReferenceVolts) {
    public static final Calibration DEFAULT = new Calibration(false, false, 2.5, 2.5);

    /**
     * Reads {@code adc16.coding}, {@code adc24.differential}, {@code adc24.reference.volts} and {@code
     * dac.reference.volts}. Faults are collected in the settings.
     */
    public static Calibration from(Settings settings) {
        return new Calibration(
                settings.oneOf("adc16.coding", List.of("twos-complement", "offset-binary"))
                        .equals("offset-binary"),
                settings.oneOf("adc24.differential", List.of("alternating", "full"))
                        .equals("full"),
                settings.number("adc24.reference.volts", DEFAULT.adc24ReferenceVolts, 0.1, 10),
                settings.number("dac.reference.volts", DEFAULT.dacReferenceVolts, 0.1, 10));
    }
}
