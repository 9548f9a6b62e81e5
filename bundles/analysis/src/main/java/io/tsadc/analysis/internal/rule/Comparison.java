package io.tsadc.analysis.internal.rule;

import java.util.Locale;

/** The test of an alarm rule. */
public enum Comparison {
    ABOVE,
    AT_LEAST,
    BELOW,
    AT_MOST,
    EQUAL,
    UNEQUAL;

    static Comparison parse(String sign) {
        return switch (sign.strip().toLowerCase(Locale.ROOT)) {
            case ">", "above" -> ABOVE;
            case ">=", "≥" -> AT_LEAST;
            case "<", "below" -> BELOW;
            case "<=", "≤" -> AT_MOST;
            case "=", "==" -> EQUAL;
            default -> UNEQUAL;
        };
    }

    /** Whether the value passes the test, with the threshold moved by the slack in favour of that. */
    boolean holds(double value, double threshold, double slack) {
        return switch (this) {
            case ABOVE -> value > threshold - slack;
            case AT_LEAST -> value >= threshold - slack;
            case BELOW -> value < threshold + slack;
            case AT_MOST -> value <= threshold + slack;
            case EQUAL -> Math.abs(value - threshold) <= slack;
            case UNEQUAL -> value != threshold;
        };
    }
}
