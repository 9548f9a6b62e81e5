package io.tsadc.analysis;

import io.tsadc.analysis.internal.AlarmRule;
import io.tsadc.analysis.internal.Line;
import io.tsadc.analysis.internal.Metrics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A job's alarm rules with their state. All start clear. One thread at a time. */
public final class Alarms {
    private static final int MAX_RULES = 256;

    private final Metrics metrics;
    private final List<AlarmRule> rules;
    private final boolean[] active;
    private final int[] windowsBeyond;

    private Alarms(Metrics metrics, List<AlarmRule> rules) {
        this.metrics = metrics;
        this.rules = rules;
        this.active = new boolean[rules.size()];
        this.windowsBeyond = new int[rules.size()];
    }

    /**
     * Reads {@code alarms}: rules such as {@code bearing: motor.rms > 2.5 hysteresis 0.1 for 3}, one a line or
     * separated by semicolons.
     *
     * @param metricNames the numeric metrics of the job, in the order of the values given to {@link #update}
     * @throws IllegalArgumentException if a rule is wrong or names another metric
     */
    public static Alarms parse(String text, List<String> metricNames) {
        Metrics metrics = new Metrics(metricNames);
        return new Alarms(
                metrics,
                Line.entries(text, MAX_RULES).stream()
                        .map(line -> line.read(rule -> AlarmRule.parse(rule, metrics)))
                        .toList());
    }

    /**
     * Judges one window and returns what changed, in the order of the rules. The array is not kept.
     *
     * @throws IllegalArgumentException unless there is one value for each metric name
     */
    public List<AlarmTransition> update(double[] values) {
        metrics.requireOneEach(values);
        List<AlarmTransition> transitions = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            AlarmRule rule = rules.get(i);
            double value = values[rule.metric()];
            windowsBeyond[i] = !active[i] && rule.isBeyond(value) ? windowsBeyond[i] + 1 : 0;
            if (active[i] ? rule.hasRecovered(value) : windowsBeyond[i] >= rule.windows()) {
                active[i] = !active[i];
                transitions.add(new AlarmTransition(
                        active[i], rule.text(), rule.label(), metrics.name(rule.metric()), value, rule.threshold()));
            }
        }
        return transitions;
    }

    /** Whether there are no rules. */
    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** Whether an alarm has been raised and not yet cleared. */
    public boolean anyActive() {
        for (boolean raised : active) {
            if (raised) {
                return true;
            }
        }
        return false;
    }

    /** Starts counting consecutive windows anew, as after a gap. Active alarms stay active. */
    public void resetCounts() {
        Arrays.fill(windowsBeyond, 0);
    }
}
