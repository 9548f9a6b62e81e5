package io.tsadc.hal.config;

import io.tsadc.hal.TsadcException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A number as it was typed, perhaps with a unit: {@code 2,5 kHz}. Faults are {@link TsadcException}s. Immutable. */
public final class Quantity {
    private static final int LONGEST_TEXT = 128;
    private static final Pattern WITH_UNIT =
            Pattern.compile("([-+−–]?[\\d.,'’ ]*\\d[.,]?(?:[eE][-+−]?\\d+)?+) *([\\p{L}%°℃/][^#;,]*)");

    private final String text;
    private final String number;
    private final String typedUnit;
    private final String unit;

    /**
     * Splits a text into its number and its unit.
     *
     * @param unit that of the result, and of a number without one; empty for a plain number
     */
    public Quantity(String text, String unit) {
        this.text = text.replaceAll("\\h", " ").strip();
        this.unit = unit;
        Matcher parts = WITH_UNIT.matcher(this.text);
        boolean hasUnit = !unit.isEmpty() && this.text.length() <= LONGEST_TEXT && parts.matches();
        this.number = hasUnit ? parts.group(1) : this.text;
        this.typedUnit = hasUnit ? parts.group(2) : unit;
    }

    /** Returns the unit that a key's name carries, as {@code rate.hz} does, or an empty string. */
    public static String unitOf(String key) {
        return Units.ofKey(key);
    }

    /** Returns the text without its unit. */
    public String number() {
        return number;
    }

    /** Returns the value, with its number read by {@link Text#parseNumber}. */
    public double value() {
        return convert(Text.parseNumber(number));
    }

    /** Converts one reading of the number from the unit that was typed. */
    public double convert(double reading) {
        if (typedUnit.equals(unit)) {
            return reading;
        }
        BigDecimal wanted = Units.factor(unit, unit).orElseThrow();
        BigDecimal typed = Units.factor(typedUnit, unit)
                .orElseThrow(() -> TsadcException.badParameter(Text.quote(text) + " has the unit "
                        + Text.quote(typedUnit) + ", which does not fit: give it in " + unit));
        // In decimal, so that 1.1 kHz is exactly 1100 Hz.
        double value = BigDecimal.valueOf(reading)
                .multiply(typed)
                .divide(wanted, MathContext.DECIMAL128)
                .doubleValue();
        if (!Double.isFinite(value)) {
            throw TsadcException.badParameter(Text.quote(text) + " is too large: check its exponent");
        }
        return value;
    }

    /** Returns a warning if the number is one such as {@code 1.250}, and 1250 would lie within the limits too. */
    public Optional<String> doubt(double min, double max) {
        return Optional.of(number)
                .filter(Text::isAmbiguous)
                .filter(both -> 1000 * value() >= min && 1000 * value() <= max)
                .map(both -> "was read as " + (Text.number(value()) + " " + unit).strip() + ", but "
                        + Text.bothReadings(both));
    }
}
