package io.tsadc.analysis.internal;

import io.tsadc.hal.config.Text;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of {@code alarms}.
 *
 * @param metric the place of the watched value
 * @param above whether high values raise the alarm
 * @param inclusive whether the threshold itself raises it
 */
public record AlarmRule(
        String text,
        String label,
        int metric,
        boolean above,
        boolean inclusive,
        double threshold,
        double hysteresis,
        int windows) {
    private static final int MAX_WINDOWS = 1_000_000;
    // The metric is matched greedily, because a channel's name may hold the word "above".
    private static final Pattern RULE = Pattern.compile("(?i)(?:(?<label>.*): ?)?"
            + "(?<rule>(?<metric>[^<>=:]*[^<>=: ])(?<test> ?(?:[<>]=?|[≤≥]) ?| above | below )(?<rest>.+))");
    private static final Pattern OPTION = Pattern.compile("(?i),? (hysteresis|hyst|for)(?: ?= ?| |$)");

    /** Reads a rule whose blanks are single spaces. */
    public static AlarmRule parse(String text, Metrics metrics) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) {
            throw new IllegalArgumentException(Text.quote(text) + " is not an alarm; write a metric, > or < and a"
                    + " number, like: motor.rms > 2.5 hysteresis 0.1 for 3");
        }
        int metric = metrics.indexOf(rule.group("metric"));
        String label = rule.group("label") == null ? "" : rule.group("label").strip();
        if (label.matches(".*\\.\\w+ ?([<>≤≥]|above |below ).*")) {
            throw new IllegalArgumentException(Text.quote(text) + " holds two rules; put each on its own line");
        }
        String test = rule.group("test").strip().toLowerCase(Locale.ROOT);
        Map<String, String> parts = parts(rule.group("rest"));
        return new AlarmRule(
                rule.group("rule"),
                label.isEmpty() ? metrics.name(metric) : label,
                metric,
                test.matches(">=?|≥|above"),
                test.matches(".=|[≤≥]"),
                Numbers.parse("the threshold", parts.getOrDefault("threshold", "")),
                hysteresis(parts.getOrDefault("hysteresis", "0")),
                windows(parts.getOrDefault("for", "1")));
    }

    /** Whether the value counts towards raising the alarm. */
    public boolean isBeyond(double value) {
        return isBeyond(value, threshold);
    }

    /** Whether the value is back by the hysteresis, which clears the alarm. */
    public boolean hasRecovered(double value) {
        return !isBeyond(value, above ? threshold - hysteresis : threshold + hysteresis);
    }

    private boolean isBeyond(double value, double level) {
        return value == level ? inclusive : (value > level) == above;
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

    private static double hysteresis(String text) {
        double hysteresis = Numbers.parse("the hysteresis", text);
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
