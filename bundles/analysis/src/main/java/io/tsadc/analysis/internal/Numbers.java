package io.tsadc.analysis.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/**
 * Reads numbers with a decimal point or comma, and with or without grouped thousands. Only a form such as 1,234 or
 * 1.234 can be read in two ways; it is refused unless its mark is known to be the decimal mark.
 */
public final class Numbers {
    /** For rules typed by hand, where a point is always a decimal point. */
    public static final Numbers TYPED = new Numbers(true, false);

    private static final int MAX_CHARACTERS = 64;
    private static final Pattern WITH_POINT = form("\\.", ",");
    private static final Pattern WITH_COMMA = form(",", "\\.");

    private final boolean pointIsDecimal;
    private final boolean commaIsDecimal;

    private Numbers(boolean pointIsDecimal, boolean commaIsDecimal) {
        this.pointIsDecimal = pointIsDecimal;
        this.commaIsDecimal = commaIsDecimal;
    }

    /** Takes the decimal mark from those cells that can be read in one way only, or else from the separator. */
    public static Numbers ofTable(char separator, List<String> cells) {
        boolean point = cells.stream()
                .anyMatch(cell -> withPoint(cell).isPresent() && withComma(cell).isEmpty());
        boolean comma = cells.stream()
                .anyMatch(cell -> withComma(cell).isPresent() && withPoint(cell).isEmpty());
        return point || comma ? new Numbers(!comma, !point) : new Numbers(separator == ',', separator == ';');
    }

    /** The finite value of the text; {@code what} names it in the {@link IllegalArgumentException} otherwise. */
    public double parse(String what, String text) {
        OptionalDouble point = withPoint(text);
        OptionalDouble comma = withComma(text);
        if (point.isEmpty() && comma.isEmpty()) {
            throw new IllegalArgumentException(what + " " + Text.quote(text)
                    + " is not a finite number; write it like 2.5 or -1e-3, without a unit");
        }
        if (point.isEmpty() || comma.isEmpty() || point.equals(comma)) {
            return (point.isPresent() ? point : comma).getAsDouble();
        }
        boolean hasPoint = text.contains(".");
        if (hasPoint ? pointIsDecimal : commaIsDecimal) {
            return (hasPoint ? point : comma).getAsDouble();
        }
        throw new IllegalArgumentException(what + " " + Text.quote(text) + " is ambiguous; write "
                + text.replaceAll("[.,]", "") + " if the mark groups thousands, or " + text
                + "0 if it is the decimal mark");
    }

    /** The number as a person would write it. */
    public static String format(double value) {
        boolean plain = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e12);
        return plain ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString() : Double.toString(value);
    }

    private static Pattern form(String decimalMark, String groupMark) {
        String fraction = "(?:" + decimalMark + "\\d*)?";
        String grouped = "[1-9]\\d{0,2}(?:[ '’" + groupMark + "]\\d{3})+" + fraction;
        String plain = "(?:\\d+" + fraction + "|" + decimalMark + "\\d+)(?:[eE][-+−]?\\d+)?";
        return Pattern.compile("[-+−–]?(?:" + grouped + "|" + plain + ")");
    }

    private static OptionalDouble withPoint(String text) {
        return read(text, WITH_POINT, ",");
    }

    private static OptionalDouble withComma(String text) {
        return read(text, WITH_COMMA, ".");
    }

    private static OptionalDouble read(String text, Pattern form, String groupMark) {
        if (text.length() > MAX_CHARACTERS || !form.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        double value = Double.parseDouble(text.replace(groupMark, "")
                .replaceAll("[ '’]", "")
                .replaceAll("[−–]", "-")
                .replace(',', '.'));
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
