package io.tsadc.analysis;

import io.tsadc.hal.config.Text;
import java.util.regex.Pattern;

/** An input with its name and unit: value = volts x {@code scale} + {@code offset}. The scale may be negative. */
public record Channel(int number, String name, String unit, double scale, double offset) {
    // Leaves out what the alarm syntax needs, and any start that a spreadsheet would take for a formula.
    private static final Pattern NAME =
            Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N} _.()/+%#&°'’–\\[\\]-]{0,63}");
    private static final Pattern UNIT = Pattern.compile("[^\\p{Cc}]{1,32}");
    private static final double SMALLEST_SCALE = 1e-15;
    private static final double LARGEST_FACTOR = 1e15;

    /** Refuses a name, unit, scale or offset beyond the limits, with an {@link IllegalArgumentException}. */
    public Channel {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("the name " + Text.quote(name) + " cannot start a metric name; use up to"
                    + " 64 letters, digits, spaces and _ . - + / ( ) [ ] % # & ° ', and begin with a letter or digit");
        }
        if (!UNIT.matcher(unit).matches()) {
            throw new IllegalArgumentException(
                    "the unit " + Text.quote(unit) + " is not 1 to 32 printable characters; write it like m/s2");
        }
        if (!(Math.abs(scale) >= SMALLEST_SCALE && Math.abs(scale) <= LARGEST_FACTOR)) {
            throw new IllegalArgumentException("the scale " + Text.number(scale)
                    + " is outside 1e-15 to 1e15 (of either sign); give the units per volt, or 1 for volts");
        }
        if (!(Math.abs(offset) <= LARGEST_FACTOR)) {
            throw new IllegalArgumentException(
                    "the offset " + Text.number(offset) + " is outside -1e15 to 1e15; give the value at 0 V");
        }
    }

    /** The input as it is without a row in the table: named {@code ch<number>}, in volts. */
    public static Channel inVolts(int number) {
        return new Channel(number, "ch" + number, "V", 1, 0);
    }

    /** The value in this channel's unit for a voltage at the pin. */
    public double toUnits(double volts) {
        return volts * scale + offset;
    }

    /** The voltage at the pin for a value such as a trigger level. A negative scale turns rising into falling. */
    public double toVolts(double units) {
        return (units - offset) / scale;
    }
}
