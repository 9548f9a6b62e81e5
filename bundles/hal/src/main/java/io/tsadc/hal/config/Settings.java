package io.tsadc.hal.config;

import io.tsadc.hal.TsadcException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Reads a map of properties and collects every fault, so that one answer can name them all. A missing or blank value
 * gives the default, and so does a faulty one. Any value may arrive as a String. For one thread.
 */
public final class Settings {
    public static final int MAX_TEXT_CHARS = 65_536;

    private final Map<String, ?> properties;
    private final Map<String, Object> read = new HashMap<>();
    private final Map<String, String> faults = new LinkedHashMap<>();
    private final Map<String, String> warnings = new LinkedHashMap<>();
    private final Map<String, String> units = new HashMap<>();

    public Settings(Map<String, ?> properties) {
        this.properties = properties;
    }

    /** Returns the value as it was given. The items of an array become lines. */
    public String text(String key, String fallback) {
        Object value = properties.get(key);
        String text = value instanceof Object[] items
                ? Arrays.stream(items).map(String::valueOf).collect(Collectors.joining("\n"))
                : Objects.toString(value, "");
        read.put(key, text.strip().replaceAll("\r\n?", "\n"));
        if (text.length() > MAX_TEXT_CHARS) {
            fault(key, text.length() + " characters are too many: use at most " + MAX_TEXT_CHARS);
            return fallback;
        }
        return text.isBlank() ? fallback : text;
    }

    /** Parses a value. The parser reports a fault as a {@link TsadcException} or an IllegalArgumentException. */
    public <T> T parsed(String key, T fallback, Function<String, T> parser) {
        String text = text(key, "");
        try {
            T value = text.isEmpty() ? fallback : parser.apply(text);
            if (isPlain(value) && !warnings.containsKey(key)) {
                read.put(key, value);
            }
            return value;
        } catch (TsadcException | IllegalArgumentException e) {
            fault(key, String.valueOf(e.getMessage()));
            return fallback;
        }
    }

    // Such a value says all that its text did, so another spelling of it is no change.
    private static boolean isPlain(Object value) {
        return value instanceof Optional<?> optional
                ? optional.map(Settings::isPlain).orElse(true)
                : value instanceof Number || value instanceof Boolean || value instanceof Enum<?>;
    }

    public boolean flag(String key, boolean fallback) {
        return parsed(key, fallback, text -> match(text, List.of("true", "false")) == 0);
    }

    /** Says which unit may be typed after these numbers. Keys such as {@code rate.hz} carry theirs already. */
    public void setUnit(String unit, String... keys) {
        Arrays.stream(keys).forEach(key -> units.put(key, unit));
    }

    /** Returns a number. A text such as {@code 1.250} is 1.25, with a {@link #warnings warning} if 1250 fits too. */
    public double number(String key, double fallback, double min, double max) {
        return parsed(key, fallback, text -> {
            Quantity quantity = quantity(key, text);
            double value = within(quantity, min, max);
            if (!(properties.get(key) instanceof Number)) {
                quantity.doubt(min, max).ifPresent(doubt -> warnings.put(key, doubt));
            }
            return value;
        });
    }

    public long whole(String key, long fallback, long min, long max) {
        return parsed(key, fallback, text -> {
            Quantity quantity = quantity(key, text);
            // Nobody writes a count with three decimals, unless the point groups thousands.
            if (quantity.doubt((double) -max, (double) max).isPresent()) {
                throw TsadcException.badParameter(Text.bothReadings(quantity.number()));
            }
            double value = within(quantity, (double) min, (double) max);
            if (value != Math.rint(value)) {
                throw TsadcException.badParameter(
                        Text.number(value) + " is not a whole number: use one from " + min + " to " + max);
            }
            return (long) value;
        });
    }

    private Quantity quantity(String key, String text) {
        return new Quantity(text, units.getOrDefault(key, Quantity.unitOf(key)));
    }

    private static double within(Quantity quantity, double min, double max) {
        double value = quantity.value();
        if (value < min || value > max) {
            boolean mayBeGrouped = quantity.doubt(min, max).isPresent();
            throw TsadcException.badParameter(Text.number(value) + " is out of range: use " + Text.number(min) + " to "
                    + Text.number(max) + (mayBeGrouped ? ". " + Text.bothReadings(quantity.number()) : ""));
        }
        return value;
    }

    /** Returns one of the choices, matched in any letter case. The first is the default. */
    public String oneOf(String key, List<String> choices) {
        return choices.get(parsed(key, 0, text -> match(text, choices)));
    }

    /** Returns the constant whose {@link #labelOf label} was given. */
    public <E extends Enum<E>> E choice(String key, E fallback) {
        return parsed(key, fallback, text -> constant(fallback.getDeclaringClass(), text));
    }

    /** Finds a constant by its {@link #labelOf label}, in any letter case, or throws and lists the labels. */
    public static <E extends Enum<E>> E constant(Class<E> type, String label) {
        E[] constants = type.getEnumConstants();
        return constants[
                match(label, Arrays.stream(constants).map(Settings::labelOf).toList())];
    }

    /** Returns a constant as users write it: {@code ON_ALARM} is {@code on-alarm}. */
    public static String labelOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static int match(String text, List<String> choices) {
        for (int i = 0; i < choices.size(); i++) {
            if (choices.get(i).equalsIgnoreCase(text.strip())) {
                return i;
            }
        }
        throw TsadcException.badParameter(Text.quote(text) + " is not a choice: use " + String.join(", ", choices));
    }

    /** Runs a check across properties and blames one of them, unless that one is already at fault. */
    public void check(String key, Runnable check) {
        try {
            check.run();
        } catch (TsadcException | IllegalArgumentException e) {
            fault(key, String.valueOf(e.getMessage()));
        }
    }

    /** Records a fault. Only the first for each property is kept. */
    public void fault(String key, String message) {
        faults.putIfAbsent(key, message);
    }

    /** Returns true if none of these properties is at fault so far. */
    public boolean sound(String... keys) {
        return Arrays.stream(keys).noneMatch(faults::containsKey);
    }

    /** Returns what has been read so far. It is equal for two maps that differ only in types or in unread keys. */
    public Map<String, Object> fingerprint() {
        return Map.copyOf(read);
    }

    /** Returns the properties that nothing has asked for so far, in order. */
    public List<String> unread() {
        return properties.keySet().stream()
                .filter(key -> !read.containsKey(key))
                .sorted()
                .toList();
    }

    /** Returns one line that names every faulty property, or an empty string. */
    public String faults() {
        return faults.entrySet().stream()
                .map(fault -> fault.getKey() + ": " + fault.getValue())
                .collect(Collectors.joining("; "));
    }

    /** Returns a line for each number that was taken although it has a second reading. */
    public List<String> warnings() {
        return warnings.entrySet().stream()
                .map(warning -> warning.getKey() + " " + warning.getValue())
                .toList();
    }

    /** Throws the faults as one {@link TsadcException}, if there are any. */
    public void throwIfFaulty() {
        if (!faults.isEmpty()) {
            throw TsadcException.badParameter(faults());
        }
    }
}
