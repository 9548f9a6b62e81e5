package io.tsadc.cli.export;

import io.tsadc.cli.mqtt.Terminal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The forms of CSV. In each, a spreadsheet shows a cell as what it is. */
public enum Csv {
    PLAIN(",", '.'),
    EXCEL_POINT(",", '.'),
    /** Where numbers have a decimal comma, Excel splits at semicolons. */
    EXCEL_COMMA(";", ',');

    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);
    /** Excel takes a time with a T or a Z for text, and shows no more than milliseconds. */
    private static final DateTimeFormatter EXCEL_TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
    /** A spreadsheet that splits at another separator ignores our quotes, so a cell may also start after one. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;,])(?=[\\s\\h\"]*+[=+@\\-\uff1d\uff0b\uff20\uff0d])");

    private final String separator;
    private final char decimalMark;

    Csv(String separator, char decimalMark) {
        this.separator = separator;
        this.decimalMark = decimalMark;
    }

    public static Instant instant(long epochUs) {
        return Instant.EPOCH.plus(epochUs, ChronoUnit.MICROS);
    }

    /** Returns a file's first line. Without a byte-order mark, Excel reads UTF-8 in the computer's code page. */
    public String heading(Collection<String> names) {
        return (this == PLAIN ? "" : "\ufeff") + row(names);
    }

    /** Excel's times carry no zone, so their heading does. */
    public String timeHeading() {
        return this == PLAIN ? "time" : "time (UTC)";
    }

    /** Returns one line, in which numbers and instants are bare and no text can be a formula. */
    public String row(Collection<?> cells) {
        return cells.stream().map(this::cell).collect(Collectors.joining(separator, "", this == PLAIN ? "\n" : "\r\n"));
    }

    /** Returns a cell that is not the last of its row. */
    String leadingCell(Object value) {
        return cell(value) + separator;
    }

    public String cell(Object value) {
        if (value instanceof String text) {
            return text(text);
        }
        String bare =
                value instanceof Instant time ? (this == PLAIN ? TIME : EXCEL_TIME).format(time) : value.toString();
        return bare.replace('.', decimalMark);
    }

    private static String text(String text) {
        String harmless = FORMULA.matcher(Terminal.line(text)).replaceAll("$1'");
        boolean needsQuotes = harmless.chars().anyMatch(c -> c == ',' || c == ';' || c == '"');
        return needsQuotes ? '"' + harmless.replace("\"", "\"\"") + '"' : harmless;
    }
}
