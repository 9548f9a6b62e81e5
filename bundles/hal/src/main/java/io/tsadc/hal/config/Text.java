package io.tsadc.hal.config;

import io.tsadc.hal.TsadcException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Puts users' values into messages. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*+|\\.\\d+)([eE][-+]?\\d{1,3})?");

    private Text() {}

    /** Returns the text in quotes, on one line, and shortened if it is long. */
    public static String quote(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", " ") + "'";
    }

    /** Returns up to nine significant digits, without trailing zeros. */
    public static String number(double value) {
        if (value != 0 && !(Math.abs(value) < 1e15 && Math.abs(value) > 1e-9)) {
            return Double.toString(value);
        }
        return new BigDecimal(value, new MathContext(9)).stripTrailingZeros().toPlainString();
    }

    /** Reads a finite decimal number, and none of Java's other forms such as {@code 1f} or {@code NaN}. */
    public static double parseNumber(String text) {
        String bare = text.strip();
        double value = bare.length() <= LONGEST_QUOTE && DECIMAL.matcher(bare).matches()
                ? Double.parseDouble(bare)
                : Double.NaN;
        if (!Double.isFinite(value)) {
            throw TsadcException.badParameter(
                    quote(text) + " is not a number: use digits with a decimal point, and no unit or separators");
        }
        return value;
    }
}
