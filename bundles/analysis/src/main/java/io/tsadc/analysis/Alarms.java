package io.tsadc.analysis;

import io.tsadc.analysis.internal.rule.AlarmRule;
import io.tsadc.analysis.internal.rule.Metrics;
import io.tsadc.analysis.internal.text.Line;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A job's alarm rules with their state. All start clear. One thread at a time. */
public final class Alarms {
    private static final int MAX_RULES = 256;

    private final Metrics metrics;
    private final List<AlarmRule> rules;
    private final List<String> ids;
    private final boolean[] raised;
    private final int[] windowsBeyond;

    private Alarms(Metrics metrics, List<AlarmRule> rules) {
        this.metrics = metrics;
        this.rules = rules;
        this.ids = uniqueIds(rules.stream().map(AlarmRule::label).toList());
        this.raised = new boolean[rules.size()];
        this.windowsBeyond = new int[rules.size()];
    }

    // A user may have written "x#2" as a label, so a repeated "x" skips the numbers that are taken.
    private static List<String> uniqueIds(List<String> labels) {
        List<String> ids = new ArrayList<>();
        Set<String> taken = new HashSet<>(labels);
        for (String label : labels) {
            int number = 2;
            boolean repeated = ids.contains(label);
            while (repeated && !taken.add(label + "#" + number)) {
                number++;
            }
            ids.add(repeated ? label + "#" + number : label);
        }
        return ids;
    }

    /**
     * Reads {@code alarms}: rules such as {@code bearing: motor.rms > 2.5 hysteresis 0.1 for 3}, one a line or
     * separated by semicolons.
     *
     * @param metricNames the numeric metrics of the job, in the order of the values given to {@link #update}
     * @throws IllegalArgumentException if a rule is wrong or names another metric
     */
    public static Alarms parse(String text, List<String> metricNames) {
        return parse(text, Metrics.named(metricNames));
    }

    /**
     * The same for a plan's metrics, whose units may be typed and whose limits are known.
     *
     * @param counts the names of whole numbers that follow the plan's values
     */
    public static Alarms parse(String text, AnalysisPlan plan, List<String> counts) {
        return parse(text, plan.metrics(counts));
    }

    private static Alarms parse(String text, Metrics metrics) {
        return new Alarms(metrics, Line.readEntries(text, MAX_RULES, rule -> AlarmRule.parse(rule, metrics)));
    }

    /**
     * Judges one window and returns what changed, in the order of the rules. The array is not kept. NaN stands for a
     * value that is not known: its alarms stay as they are, and start counting consecutive windows anew.
     *
     * @throws IllegalArgumentException unless there is one value for each metric name
     */
    public List<AlarmTransition> update(double[] values) {
        List<AlarmTransition> transitions = updateKnown(values);
        for (int i = 0; i < rules.size(); i++) {
            if (Double.isNaN(values[rules.get(i).metric()])) {
                windowsBeyond[i] = 0;
            }
        }
        return transitions;
    }

    /**
     * Like {@link #update}, for values that change between windows, such as the loss totals. Rules whose value is NaN
     * are not touched at all.
     */
    public List<AlarmTransition> updateKnown(double[] values) {
        metrics.requireOneEach(values);
        List<AlarmTransition> transitions = new ArrayList<>();
        for (int i = 0; i < rules.size(); i++) {
            AlarmRule rule = rules.get(i);
            double value = values[rule.metric()];
            if (Double.isNaN(value)) {
                continue;
            }
            boolean active = raised[i];
            windowsBeyond[i] = !active && rule.isBeyond(value) ? windowsBeyond[i] + 1 : 0;
            if (active ? rule.hasRecovered(value) : windowsBeyond[i] >= rule.windows()) {
                String metric = metrics.get(rule.metric()).name();
                raised[i] = !active;
                transitions.add(new AlarmTransition(
                        !active, rule.text(), rule.label(), metric, value, rule.threshold(), ids.get(i)));
            }
        }
        return transitions;
    }

    /**
     * Takes an alarm as raised, as it was before a restart, so that a window can only clear it.
     *
     * @param id as in {@link AlarmTransition}, like {@code rule}
     * @return false if there is no such rule any more
     */
    public boolean resume(String id, String rule) {
        int at = ids.indexOf(id);
        boolean found = at >= 0 && rules.get(at).text().equals(rule);
        if (found) {
            raised[at] = true;
        }
        return found;
    }

    /** Names the rules that can never fire or clear, and says how numbers that have two readings were read. */
    public List<String> warnings() {
        return rules.stream()
                .flatMap(rule -> rule.warnings(metrics.get(rule.metric())).stream())
                .toList();
    }

    /** Whether there are no rules. */
    public boolean isEmpty() {
        return rules.isEmpty();
    }

    /** Whether an alarm has been raised and not yet cleared. */
    public boolean anyActive() {
        return IntStream.range(0, raised.length).anyMatch(i -> raised[i]);
    }

    /** Starts counting consecutive windows anew, as after a gap. Active alarms stay active. */
    public void resetCounts() {
        Arrays.fill(windowsBeyond, 0);
    }
}
