package io.tsadc.analysis;

import io.tsadc.analysis.internal.rule.ChangeRule;
import io.tsadc.analysis.internal.rule.Metrics;
import io.tsadc.analysis.internal.text.Line;
import java.util.List;

/** Decides which windows get a summary. The first always does. One thread at a time. */
public final class SummaryFilter {
    private static final int MAX_RULES = 256;

    private final Metrics metrics;
    private final List<ChangeRule> rules;
    private final long heartbeatWindows;
    private final double[] published;
    private long windowsUntilDue;

    private SummaryFilter(Metrics metrics, List<ChangeRule> rules, int every) {
        this.metrics = metrics;
        this.rules = rules;
        // A heartbeat in every window would leave the change rules without effect.
        this.heartbeatWindows = every == 1 && !rules.isEmpty() ? Long.MAX_VALUE : every;
        this.published = new double[rules.size()];
    }

    /**
     * Makes a filter from {@code publish.every} and {@code publish.on.change}.
     *
     * @param every publish at least every Nth window; beside change rules, 1 means only on a change
     * @param onChange rules such as {@code ch0.rms 0.05} or {@code ch0.rms 2%}, one a line or separated by semicolons
     * @param metricNames the numeric metrics that the job publishes, in the order of the values that will be given
     * @throws IllegalArgumentException if {@code every} is below 1, or a rule is wrong or names another metric
     */
    public static SummaryFilter parse(int every, String onChange, List<String> metricNames) {
        return parse(every, onChange, Metrics.named(metricNames));
    }

    /**
     * The same for a plan's metrics, whose units may be typed.
     *
     * @param counts the names of whole numbers that follow the plan's values
     */
    public static SummaryFilter parse(int every, String onChange, AnalysisPlan plan, List<String> counts) {
        return parse(every, onChange, plan.metrics(counts));
    }

    private static SummaryFilter parse(int every, String onChange, Metrics metrics) {
        if (every < 1) {
            throw new IllegalArgumentException("cannot publish every " + every + " windows; use 1 or more");
        }
        List<ChangeRule> rules = Line.readEntries(onChange, MAX_RULES, rule -> ChangeRule.parse(rule, metrics));
        return new SummaryFilter(metrics, rules, every);
    }

    /**
     * Call once for every window. On true, the values count as published. The array is not kept. NaN stands
     * for a value that is not known, and becoming known or unknown is a change.
     *
     * @throws IllegalArgumentException unless there is one value for each metric name
     */
    public boolean shouldPublish(double[] values) {
        metrics.requireOneEach(values);
        windowsUntilDue--;
        if (windowsUntilDue > 0 && !hasChanged(values)) {
            return false;
        }
        windowsUntilDue = heartbeatWindows;
        for (int i = 0; i < published.length; i++) {
            published[i] = values[rules.get(i).metric()];
        }
        return true;
    }

    /** Says how steps that have two readings were read. */
    public List<String> warnings() {
        return rules.stream().flatMap(rule -> rule.warnings().stream()).toList();
    }

    /** Lets the next window through, whatever it holds: for a window that was asked for, or that raised an alarm. */
    public void publishNext() {
        windowsUntilDue = 0;
    }

    private boolean hasChanged(double[] values) {
        for (int i = 0; i < published.length; i++) {
            ChangeRule rule = rules.get(i);
            if (rule.hasMoved(published[i], values[rule.metric()])) {
                return true;
            }
        }
        return false;
    }
}
