package io.tsadc.analysis.internal.rule;

import io.tsadc.analysis.internal.text.LineNumbers;
import io.tsadc.analysis.internal.text.Numbers;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of {@code alarms}.
 *
 * @param metric the place of the watched value
 * @param doubts how numbers that have two readings were read
 */
public record AlarmRule(
        String text,
        String label,
        int metric,
        Comparison test,
        double threshold,
        double hysteresis,
        int windows,
        List<String> doubts) {
    private static final int MAX_WINDOWS = 1_000_000;
    // The metric is matched greedily, because a channel's name may hold the word "above".
    private static final Pattern RULE = rule(" ?(?:[<>]=?|[≤≥]) ?| above | below ");
    // Tried second, because options may be written as for=3.
    private static final Pattern EQUALITY = rule(" ?(?:==?|!=|≠) ?");
    private static final Pattern OPTION = Pattern.compile("(?i),? (hysteresis|hyst|for)(?: ?= ?| |$)");

    private static Pattern rule(String tests) {
        return Pattern.compile(
                "(?i)(?:(?<label>.*): ?)?(?<rule>(?<metric>[^<>=:]*[^<>=:! ])(?<test>" + tests + ")(?<rest>.+))");
    }

    /** Reads a rule whose blanks are single spaces. */
    public static AlarmRule parse(String text, Metrics metrics) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches() && !rule.usePattern(EQUALITY).matches()) {
            throw new IllegalArgumentException(Text.quote(text) + " is not an alarm; write a metric, > or < and a"
                    + " number, like: motor.rms > 2.5 hysteresis 0.1 for 3");
        }
        int metric = metrics.indexOf(rule.group("metric"));
        String label = rule.group("label") == null ? "" : rule.group("label").strip();
        if (label.matches(".*\\.\\w+ ?([<>≤≥]|above |below ).*")) {
            throw new IllegalArgumentException(Text.quote(text) + " holds two rules; put each on its own line");
        }
        Map<String, String> parts = parts(rule.group("rest"));
        Metric watched = metrics.get(metric);
        LineNumbers numbers = new LineNumbers();
        double threshold = threshold(parts.getOrDefault("threshold", ""), watched, numbers);
        double hysteresis = hysteresis(parts.getOrDefault("hysteresis", "0"), watched, numbers);
        return new AlarmRule(
                rule.group("rule"),
                label.isEmpty() ? watched.name() : label,
                metric,
                Comparison.parse(rule.group("test")),
                threshold,
                hysteresis,
                windows(parts.getOrDefault("for", "1")),
                numbers.warnings());
    }

    /** Whether the value counts towards raising the alarm. */
    public boolean isBeyond(double value) {
        return test.holds(value, threshold, 0);
    }

    /** Whether the value is back by the hysteresis, which clears the alarm. */
    public boolean hasRecovered(double value) {
        return !test.holds(value, threshold, hysteresis);
    }

    /** The doubts about its numbers, and whether the values that its metric can take make it useless. */
    public List<String> warnings(Metric watched) {
        double nearest = watched.whole() ? Math.rint(threshold) : threshold;
        double[] telling = {watched.min(), Math.max(watched.min(), Math.min(watched.max(), nearest)), watched.max()};
        String values = ", since " + watched.name() + " is " + (watched.whole() ? "a whole number " : "") + "from "
                + Text.number(watched.min())
                + (Double.isFinite(watched.max()) ? " to " + Text.number(watched.max()) : " up");
        List<String> warnings = new ArrayList<>(doubts);
        if (Arrays.stream(telling).noneMatch(this::isBeyond)) {
            warnings.add("the rule can never fire" + values + "; correct its threshold");
        } else if (Arrays.stream(telling).noneMatch(this::hasRecovered)) {
            warnings.add("the alarm can never clear" + values + "; correct its threshold or its hysteresis");
        } else if (!watched.whole() && (test == Comparison.EQUAL || test == Comparison.UNEQUAL)) {
            warnings.add("a measured value is hardly ever exactly " + Text.number(threshold) + "; use > or <");
        }
        return warnings.stream()
                .map(warning -> Text.quote(text) + ": " + warning)
                .toList();
    }

    private static double threshold(String text, Metric watched, LineNumbers numbers) {
        if (watched.name().endsWith(".zone") && text.matches("[A-Da-d]")) {
            return Character.toUpperCase(text.charAt(0)) - 'A' + 1;
        }
        return numbers.parse("the threshold", new Quantity(text, watched.unit()), watched.min(), watched.max());
    }

    private static Map<String, String> parts(String rest) {
        Map<String, String> parts = new HashMap<>();
        Matcher option = OPTION.matcher(rest);
        String key = "threshold";
        int start = 0;
        while (option.find()) {
            parts.put(key, rest.substring(start, option.start()));
            key = option.group(1).equalsIgnoreCase("for") ? "for" : "hysteresis";
            if (parts.containsKey(key)) {
                throw new IllegalArgumentException(Text.quote(key) + " comes twice; give it once");
            }
            start = option.end();
        }
        parts.put(key, rest.substring(start));
        return parts;
    }

    private static double hysteresis(String text, Metric watched, LineNumbers numbers) {
        double hysteresis = numbers.parse("the hysteresis", new Quantity(text, watched.unit()), 0, watched.max());
        if (hysteresis < 0) {
            throw new IllegalArgumentException(
                    "the hysteresis " + text + " is below 0; give the distance from the threshold, without a sign");
        }
        return hysteresis;
    }

    private static int windows(String text) {
        String count = text.replaceFirst("(?i) windows?$", "");
        Numbers.refuseIfAmbiguous("for", count);
        double windows = Text.readNumber(count, '.').orElse(0);
        if (windows < 1 || windows > MAX_WINDOWS || windows != Math.rint(windows)) {
            throw new IllegalArgumentException("for " + Text.quote(text) + " is not a count from 1 to " + MAX_WINDOWS
                    + "; give the number of consecutive windows, like: for 3");
        }
        return (int) windows;
    }
}
