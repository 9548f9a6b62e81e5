package io.tsadc.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The {@code key=value} lines that end a benchmark's output, in the order in which they were added. */
public final class Report {
    private final List<String> lines = new ArrayList<>();

    /** Adds a whole number. */
    public void add(String key, long value) {
        add(key, Long.toString(value));
    }

    /** Adds a number with a fixed count of decimals. */
    public void add(String key, double value, int decimals) {
        add(key, String.format(Locale.ROOT, "%." + decimals + "f", value));
    }

    /** Adds a word. */
    public void add(String key, String value) {
        lines.add(key + "=" + value);
    }

    void print() {
        lines.forEach(System.out::println);
    }
}
