package io.tsadc.analysis.internal;

import io.tsadc.hal.config.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of {@code publish.on.change}.
 *
 * @param metric the place of the watched value
 * @param step how far it must move, in its unit or in percent of the value last published
 */
public record ChangeRule(int metric, double step, boolean percent) {
    private static final Pattern RULE = Pattern.compile("(.*[^ =:])(?: ?[=:] ?| )([-+.,\\d][^ %]*) ?(%?)");

    /** Reads a rule whose blanks are single spaces. */
    public static ChangeRule parse(String text, Metrics metrics) {
        Matcher rule = RULE.matcher(text);
        if (!rule.matches()) {
            throw new IllegalArgumentException(Text.quote(text)
                    + " is not a change rule; write a metric and a step, like: ch0.rms 0.05 or ch0.rms 2%");
        }
        int metric = metrics.indexOf(rule.group(1));
        double step = Numbers.parse("the step", rule.group(2));
        if (step < 0) {
            throw new IllegalArgumentException(
                    "the step " + rule.group(2) + " is below 0; it counts in both directions, so leave out the sign");
        }
        return new ChangeRule(metric, step, !rule.group(3).isEmpty());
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
