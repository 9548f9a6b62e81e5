package io.tsadc.analysis;

/**
 * An alarm that was raised or cleared by a window.
 *
 * @param raised true for an {@code alarm} event, false for a {@code clear} event
 * @param rule the rule as the user wrote it, without its label
 * @param label the label in front of the rule, or the metric's name if it has none
 * @param metric the name of the metric, as it is published
 * @param value the metric's value in that window
 * @param threshold the rule's threshold, without the hysteresis
 * @param id unique among the job's rules: the label, or {@code label#2} for the second rule with that label
 */
public record AlarmTransition(
        boolean raised, String rule, String label, String metric, double value, double threshold, String id) {
    /** A transition of the first rule with this label, whose id is the label. */
    public AlarmTransition(boolean raised, String rule, String label, String metric, double value, double threshold) {
        this(raised, rule, label, metric, value, threshold, label);
    }
}
