package io.tsadc.analysis;

import io.tsadc.analysis.internal.text.Line;
import io.tsadc.analysis.internal.text.PastedTable;
import io.tsadc.analysis.internal.text.PastedTable.Row;
import io.tsadc.analysis.internal.text.TableNumbers;
import io.tsadc.hal.config.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads {@code channel.table}, as pasted from a spreadsheet or typed. */
public final class ChannelTable {
    private static final List<String> COLUMNS = List.of("channel", "name", "unit", "scale", "offset");
    private static final int LAST_CHANNEL = 23;
    private static final Pattern CHANNEL = Pattern.compile("(?i)(?:ch ?)?(\\d{1,9})(?:[.,]0{1,2})?");
    private static final Pattern VOLTS = Pattern.compile("(?i)v ?(ac|dc|rms)?|volts?");

    private final Map<Integer, Channel> channels = new HashMap<>();
    private final Map<Integer, Line> lines = new HashMap<>();

    private ChannelTable() {}

    /**
     * Returns one channel for each of the job's inputs, in the order given. An input without a row is in volts. Rows
     * for other inputs are checked and then left out, so that jobs can share a table.
     *
     * @throws IllegalArgumentException if a row is wrong or ambiguous, or two inputs could give the same metric name
     */
    public static List<Channel> parse(String text, int... numbers) {
        return parse(text, warning -> {}, numbers);
    }

    /** The same, with a warning for each number whose decimal mark had to be guessed, and each missing scale. */
    public static List<Channel> parse(String text, Consumer<String> warnings, int... numbers) {
        ChannelTable table = new ChannelTable();
        table.read(PastedTable.parse(text, COLUMNS), warnings, numbers);
        List<Channel> chosen = Arrays.stream(numbers)
                .mapToObj(number -> table.channels.getOrDefault(number, Channel.inVolts(number)))
                .toList();
        for (Channel first : chosen) {
            chosen.forEach(second -> table.requireDistinctMetrics(first, second));
        }
        return chosen;
    }

    private void read(PastedTable table, Consumer<String> warnings, int[] inputs) {
        TableNumbers numbers = new TableNumbers(
                table.separator(),
                table.rows().stream()
                        .flatMap(row -> Stream.of(row.number("scale", ""), row.number("offset", "")))
                        .toList());
        for (Row row : table.rows()) {
            Channel channel = row.line()
                    .read(text -> channel(
                            row, numbers, warning -> warnings.accept(row.line().locate(warning))));
            Line earlier = lines.put(channel.number(), row.line());
            if (earlier != null) {
                throw row.line()
                        .error("channel " + channel.number() + " is already on line " + earlier.number()
                                + "; keep one row for each channel");
            }
            channels.put(channel.number(), channel);
            if (row.number("scale", "").isEmpty()
                    && !VOLTS.matcher(channel.unit()).matches()
                    && Arrays.stream(inputs).anyMatch(input -> input == channel.number())) {
                warnings.accept(row.line()
                        .locate(Text.quote(channel.name()) + " has the unit " + Text.quote(channel.unit())
                                + " but no scale, so its values are volts; give the " + channel.unit()
                                + " per volt as its scale, even if that is 1"));
            }
        }
    }

    private static Channel channel(Row row, TableNumbers numbers, Consumer<String> warnings) {
        String cell = row.number("channel", "");
        Matcher number = CHANNEL.matcher(cell);
        if (!number.matches() || Integer.parseInt(number.group(1)) > LAST_CHANNEL) {
            throw new IllegalArgumentException("the channel " + Text.quote(cell) + " is not a number from 0 to "
                    + LAST_CHANNEL + "; give each row one input, and remove any other row");
        }
        Channel plain = Channel.inVolts(Integer.parseInt(number.group(1)));
        return new Channel(
                plain.number(),
                row.cell("name", plain.name()),
                row.cell("unit", plain.unit()),
                numbers.parse("the scale", row.number("scale", "1"), warnings),
                numbers.parse("the offset", row.number("offset", "0"), warnings));
    }

    // Holds whatever the options are, so that adding a band later cannot make a good table bad.
    private void requireDistinctMetrics(Channel first, Channel second) {
        String stem = first.name().toLowerCase(Locale.ROOT);
        String name = second.name().toLowerCase(Locale.ROOT);
        boolean collides = name.equals(stem) || name.equals(stem + ".ac") || (name + ".").startsWith(stem + ".band.");
        Line line = lines.getOrDefault(second.number(), lines.get(first.number()));
        if (collides && first.number() != second.number() && line != null) {
            throw line.error("channel " + first.number() + " (" + Text.quote(first.name()) + ") and channel "
                    + second.number() + " (" + Text.quote(second.name()) + ") would share the metric "
                    + second.name() + ".rms; rename one of them");
        }
    }
}
