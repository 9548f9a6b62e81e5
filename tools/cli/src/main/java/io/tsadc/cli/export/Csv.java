package io.tsadc.cli.export;

import io.tsadc.cli.mqtt.Terminal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Cells that a spreadsheet shows as what they are. */
final class Csv {
    private static final DateTimeFormatter TIME =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);
    /** A spreadsheet that splits at semicolons ignores our quotes, so a cell may also start after a separator. */
    private static final Pattern FORMULA = Pattern.compile("(^|[;,])(?=[\\s\\h\"]*+[=+@\\-\uff1d\uff0b\uff20\uff0d])");

    private Csv() {}

    static Instant instant(long epochUs) {
        return Instant.EPOCH.plus(epochUs, ChronoUnit.MICROS);
    }

    static String time(long epochUs) {
        return TIME.format(instant(epochUs));
    }

    /** Returns one line, in which numbers are bare and no text can be a formula. */
    static String row(Collection<?> cells) {
        return cells.stream()
                .map(cell -> cell instanceof String text ? text(text) : cell.toString())
                .collect(Collectors.joining(",", "", "\n"));
    }

    private static String text(String text) {
        String harmless = FORMULA.matcher(Terminal.line(text)).replaceAll("$1'");
        boolean needsQuotes = harmless.chars().anyMatch(c -> c == ',' || c == ';' || c == '"');
        return needsQuotes ? '"' + harmless.replace("\"", "\"\"") + '"' : harmless;
    }
}
