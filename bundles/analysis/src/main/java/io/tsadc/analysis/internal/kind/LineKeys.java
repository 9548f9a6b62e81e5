package io.tsadc.analysis.internal.kind;

import io.tsadc.analysis.Band;
import io.tsadc.analysis.Channel;
import io.tsadc.analysis.JobInput;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.NamedCalculation;
import io.tsadc.analysis.internal.text.FrequencyRange;
import io.tsadc.analysis.internal.text.LineNumbers;
import io.tsadc.analysis.internal.text.Numbers;
import io.tsadc.analysis.internal.text.PastedText;
import io.tsadc.analysis.internal.text.TableNumbers;
import io.tsadc.analysis.measurement.Keys;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The keys of one line of {@code measurements}, with what the built-in kinds need besides {@link Keys}. */
public final class LineKeys implements Keys {
    private static final int MOST_WARNINGS = 3;

    private final String name;
    private final Settings pairs;
    private final JobInput input;
    private final List<String> speedNames;
    private final List<NamedCalculation> linesAbove;
    private final Map<String, String> units = new HashMap<>();
    private final LineNumbers numbers = new LineNumbers();
    private final List<String> warnings = new ArrayList<>();

    LineKeys(String name, Settings pairs, JobInput input, List<String> speedNames, List<NamedCalculation> linesAbove) {
        this.name = name;
        this.pairs = pairs;
        this.input = input;
        this.speedNames = speedNames;
        this.linesAbove = linesAbove;
    }

    /** The measurement's name. */
    public String name() {
        return name;
    }

    public JobInput input() {
        return input;
    }

    /** The names of the job's {@code speed} lines. */
    public List<String> speedNames() {
        return speedNames;
    }

    /** Says which unit may be typed after these keys' numbers. Keys such as {@code dip.percent} carry theirs. */
    public void setUnit(String unit, String... keys) {
        Arrays.stream(keys).forEach(key -> units.put(key, unit));
    }

    /** Tells the user of a value that was taken, but may have been meant otherwise. */
    public void warn(String warning) {
        warnings.add(warning);
    }

    List<String> warnings() {
        return Stream.concat(numbers.warnings().stream(), warnings.stream())
                .distinct()
                .limit(MOST_WARNINGS)
                .toList();
    }

    /** Refuses a number such as 1.000 with both its readings. Call it where the decimal one makes no sense. */
    public void refuseIfAmbiguous(String key) {
        Numbers.refuseIfAmbiguous(key, quantity(key, text(key)).number());
    }

    private Quantity quantity(String key, String text) {
        return new Quantity(text, units.getOrDefault(key, Quantity.unitOf(key)));
    }

    public boolean has(String key) {
        return !text(key, "").isEmpty();
    }

    /** The value of a key that must be there. */
    public String text(String key) {
        if (!has(key)) {
            throw new IllegalArgumentException(key + "= is missing; add it to the line");
        }
        return text(key, "");
    }

    @Override
    public String text(String key, String fallback) {
        return pairs.text(key, fallback).strip();
    }

    @Override
    public double number(String key) {
        return number(key, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    @Override
    public double number(String key, double fallback) {
        return has(key) ? number(key) : fallback;
    }

    /** A number that must be there, and lie from {@code min} to {@code max}. */
    public double number(String key, double min, double max) {
        return within(key, numbers.parse(key, quantity(key, text(key)), min, max), min, max);
    }

    /** The same for a key in which 1.250 cannot mean 1250, whatever its limits. */
    public double decimal(String key, double min, double max) {
        return within(key, Numbers.parse(key, quantity(key, text(key))), min, max);
    }

    private double within(String key, double value, double min, double max) {
        if (value < min || value > max) {
            Numbers.refuseIfAmbiguous(
                    key + "=" + Text.number(value) + " is out of range, and",
                    quantity(key, text(key)).number());
            throw new IllegalArgumentException(
                    key + "=" + text(key) + " is out of range; use " + Text.number(min) + " to " + Text.number(max));
        }
        return value;
    }

    /** Such a number, or the fallback if the key is not there. */
    public double number(String key, double fallback, double min, double max) {
        return has(key) ? number(key, min, max) : fallback;
    }

    /** A whole number that must be there. */
    public int whole(String key, int min, int max) {
        refuseIfAmbiguous(key);
        double value = number(key, min, max);
        if (value != Math.rint(value)) {
            throw new IllegalArgumentException(
                    key + "=" + text(key) + " is not a whole number; use one from " + min + " to " + max);
        }
        return (int) value;
    }

    /** Such a number, or the fallback if the key is not there. */
    public int whole(String key, int fallback, int min, int max) {
        return has(key) ? whole(key, min, max) : fallback;
    }

    /** A range of frequencies that must be there. */
    public Band band(String key) {
        // No band of a machine ends at a thousandth of a hertz, so an edge such as 4.000 is refused in any window.
        return FrequencyRange.parse(key, PastedText.squeeze(text(key)), rateHz(), Double.POSITIVE_INFINITY);
    }

    /** The items of a list. Commas part them, or semicolons if there are any, which leaves room for decimal commas. */
    public List<String> items(String key) {
        String list = text(key);
        return Arrays.stream(list.split(list.contains(";") ? ";" : ","))
                .map(String::strip)
                .toList();
    }

    /** The numbers of a list of small values, in which 1.250 cannot mean 1250. */
    public double[] numbers(String key) {
        return items(key).stream()
                .mapToDouble(item -> Numbers.parse(key, quantity(key, item)))
                .toArray();
    }

    /** The numbers that a kind has cut out of a key's list. As in a table, all of them decide what 1.250 means. */
    public double[] numbers(String key, List<Quantity> cells) {
        TableNumbers table = new TableNumbers(
                text(key).contains(";") ? ';' : ',',
                cells.stream().map(Quantity::number).toList());
        return cells.stream()
                .mapToDouble(cell -> table.parseItem(key, cell, this::warn))
                .toArray();
    }

    @Override
    public int column(String key) {
        return columnOf(key, text(key));
    }

    /** The earlier line that a key names in place of a channel. A channel that is called the same comes first. */
    public Optional<Calculation> lineAbove(String key) {
        String given = text(key);
        return linesAbove.stream()
                .filter(line -> line.name().equalsIgnoreCase(given)
                        && input.channels().stream().noneMatch(channel -> isCalled(channel, given)))
                .map(NamedCalculation::calculation)
                .findFirst();
    }

    /** The columns of a list of channels. */
    public int[] columns(String key) {
        return items(key).stream().mapToInt(item -> columnOf(key, item)).toArray();
    }

    private int columnOf(String key, String given) {
        List<Channel> channels = input.channels();
        int[] found = IntStream.range(0, channels.size())
                .filter(i -> isCalled(channels.get(i), given))
                .toArray();
        if (found.length == 1) {
            return found[0];
        }
        String choices = channels.stream()
                .map(channel -> channel.number() + " (" + channel.name() + ")")
                .collect(Collectors.joining(", "));
        throw new IllegalArgumentException(key + " " + Text.quote(given)
                + (found.length == 0
                        ? " is not a channel of this job; add it to channels, or use one of "
                        : " is one channel's name and another's number; rename one of ")
                + choices);
    }

    private static boolean isCalled(Channel channel, String given) {
        return Stream.of(channel.name(), "ch" + channel.number(), String.valueOf(channel.number()))
                .anyMatch(name -> PastedText.isSameName(name, given));
    }

    @Override
    public String unit(int column) {
        return input.channels().get(column).unit();
    }

    @Override
    public int samples() {
        return input.samples();
    }

    @Override
    public double rateHz() {
        return input.rateHz();
    }
}
