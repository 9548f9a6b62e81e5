package io.tsadc.hal.config;

import io.tsadc.hal.TsadcException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads users' numbers, and puts their values into messages. */
public final class Text {
    private static final int LONGEST_QUOTE = 60;
    private static final int LONGEST_NUMBER = 64;
    private static final Pattern WITH_POINT = numberForm("\\.", ",");
    private static final Pattern WITH_COMMA = numberForm(",", "\\.");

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

    /**
     * Reads a finite number as people type it, and none of Java's other forms such as {@code 1f} or {@code NaN}. Two
     * forms could be read in two ways: {@code 1.250} has a decimal point, and {@code 1,250} is refused.
     */
    public static double parseNumber(String text) {
        OptionalDouble point = readNumber(text, '.');
        OptionalDouble comma = readNumber(text, ',');
        if (point.isEmpty() && comma.isEmpty()) {
            throw TsadcException.badParameter(
                    quote(text) + " is not a number: write it like 2.5 or -1e-3, without a unit");
        }
        if (!text.contains(".") && isAmbiguous(text)) {
            throw TsadcException.badParameter(bothReadings(text));
        }
        return (point.isPresent() ? point : comma).getAsDouble();
    }

    /**
     * Reads a number whose decimal mark is known to be a point, or a comma. The other mark, spaces and apostrophes may
     * group its thousands. Empty if the text is no such number, or not finite.
     */
    public static OptionalDouble readNumber(String text, char decimalMark) {
        String bare = text.replaceAll("\\h", " ").strip();
        if (bare.length() > LONGEST_NUMBER
                || !(decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(bare).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(bare.replace(decimalMark == '.' ? "," : ".", "")
                .replaceAll("[ '’]", "")
                .replaceAll("[−–]", "-")
                .replace(',', '.'));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Returns whether the text is a number such as {@code 1.250}, whose mark may be decimal or group thousands. */
    public static boolean isAmbiguous(String text) {
        OptionalDouble point = readNumber(text, '.');
        OptionalDouble comma = readNumber(text, ',');
        return point.isPresent() && comma.isPresent() && !point.equals(comma);
    }

    /** Returns the refusal of an {@link #isAmbiguous ambiguous} number, with a plain way to write either reading. */
    public static String bothReadings(String text) {
        String decimal = number(readNumber(text, text.contains(".") ? '.' : ',').orElseThrow());
        return quote(text) + " is ambiguous: write " + text.strip().replaceAll("[.,]", "")
                + " if the mark groups thousands, or " + (isAmbiguous(decimal) ? decimal + "0" : decimal)
                + " if it is the decimal mark";
    }

    private static Pattern numberForm(String decimalMark, String groupMark) {
        String fraction = "(?:" + decimalMark + "\\d*)?";
        String grouped = "[1-9]\\d{0,2}(?:[ '’" + groupMark + "]\\d{3})+" + fraction;
        String plain = "(?:\\d+" + fraction + "|" + decimalMark + "\\d+)(?:[eE][-+−]?\\d+)?";
        return Pattern.compile("[-+−–]?(?:" + grouped + "|" + plain + ")");
    }
}
