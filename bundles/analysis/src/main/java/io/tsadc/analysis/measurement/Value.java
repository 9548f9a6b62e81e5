package io.tsadc.analysis.measurement;

import io.tsadc.hal.config.Text;
import java.util.regex.Pattern;

/**
 * One value of a measurement.
 *
 * @param name up to 64 letters, digits, {@code _}, {@code -} and dots
 * @param unit up to 32 characters; empty for a plain number
 */
public record Value(String name, String unit) {
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.-]{0,63}");
    private static final Pattern UNIT = Pattern.compile("[^\\p{Cc}]{0,32}");

    /** Refuses a name or a unit beyond these limits, with an {@link IllegalArgumentException}. */
    public Value {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("the value " + Text.quote(name)
                    + " cannot be part of a metric name; use up to 64 letters, digits, dots, _ and -");
        }
        if (!UNIT.matcher(unit).matches()) {
            throw new IllegalArgumentException(
                    "the unit " + Text.quote(unit) + " is not up to 32 printable characters; write it like m/s2");
        }
    }
}
