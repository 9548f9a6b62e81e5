package io.tsadc.analysis.internal.rule;

import io.tsadc.analysis.internal.text.LineNumbers;
import io.tsadc.hal.config.Quantity;
import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of {@code publish.on.change}.
 *
 * @param metric the place of the watched value
 * @param step how far it must move, in its unit or in percent of the value last published
 * @param warnings how a step that has two readings was read
 */
public record ChangeRule(int metric, double step, boolean percent, List<String> warnings) {
    private static final Pattern RULE = Pattern.compile("(.*[^ =:])(?: ?[=:] ?| )([-+.,\\d][^ ]*(?: [^ \\d#][^ ]*)?)");

    /** Reads a rule whose blanks are single spaces. */
    public static ChangeRule parse(String text, Metrics metrics) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) {
            throw new IllegalArgumentException(Text.quote(text)
                    + " is not a change rule; write a metric and a step, like: ch0.rms 0.05 or ch0.rms 2%");
        }
        int metric = metrics.indexOf(rule.group(1));
        Metric watched = metrics.get(metric);
        boolean percent = rule.group(2).endsWith("%");
        LineNumbers numbers = new LineNumbers();
        double step = numbers.parse(
                "the step",
                new Quantity(rule.group(2), percent ? "%" : watched.unit()),
                0,
                percent ? 100 : watched.max());
        if (step < 0) {
            throw new IllegalArgumentException(
                    "the step " + rule.group(2) + " is below 0; it counts in both directions, so leave out the sign");
        }
        return new ChangeRule(
                metric,
                step,
                percent,
                numbers.warnings().stream()
                        .map(doubt -> Text.quote(text) + ": " + doubt)
                        .toList());
    }

    /** Whether the value differs from the published one, and by the step or more, or only one of them is known. */
    public boolean hasMoved(double published, double value) {
        if (Double.isNaN(published) != Double.isNaN(value)) {
            return true;
        }
        double distance = Math.abs(value - published);
        return distance > 0 && distance >= (percent ? Math.abs(published) * step / 100 : step);
    }
}
