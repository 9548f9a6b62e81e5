package io.tsadc.analysis.internal;

import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;

/** Reads the numbers within a line, where a refusal must say which of them is meant. */
public final class Numbers {
    private Numbers() {}

    /** As {@link Text#parseNumber}; {@code what} names the number in the {@link IllegalArgumentException}. */
    public static double parse(String what, String text) {
        try {
            return Text.parseNumber(text);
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
