package io.tsadc.analysis.internal.text;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import java.util.function.DoubleSupplier;

/** Reads the numbers within a line, where a refusal must say which of them is meant. */
public final class Numbers {
    private Numbers() {}

    /** As {@link Text#parseNumber}; {@code what} names the number in the {@link IllegalArgumentException}. */
    public static double parse(String what, String text) {
        return parse(what, new Quantity(text, ""));
    }

    /** The same for a number that may have a unit. */
    public static double parse(String what, Quantity quantity) {
        return named(what, quantity::value);
    }

    /** Runs a reader, and puts the number's name in front of its complaint. */
    static double named(String what, DoubleSupplier reader) {
        try {
            return reader.getAsDouble();
        } catch (TsadcException e) {
            throw new IllegalArgumentException(what + " " + e.getMessage(), e);
        }
    }

    /** Refuses a number such as 1.000 with both its readings. Call it where the decimal one makes no sense. */
    public static void refuseIfAmbiguous(String what, String text) {
        if (Text.isAmbiguous(text)) {
            throw new IllegalArgumentException(what + " " + Text.bothReadings(text));
        }
    }
}
