package io.tsadc.analysis.internal.rule;

import io.tsadc.analysis.internal.calculation.NamedCalculation;
import io.tsadc.analysis.measurement.Value;
import java.util.Set;

/**
 * A value that rules can watch, with the limits that it has by its nature.
 *
 * @param whole whether it takes only whole numbers
 */
public record Metric(String name, String unit, double min, double max, boolean whole) {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final Set<String> MAGNITUDES = Set.of("rms", "ac.rms", "p2p", "crest", "kurtosis");

    /** A metric of which only the name is known. */
    public static Metric named(String name) {
        return new Metric(name, "", -ANY, ANY, false);
    }

    /** A count, such as a job's losses. */
    public static Metric count(String name) {
        return new Metric(name, "", 0, ANY, true);
    }

    /** One of the values of a channel or of a measurement. */
    public static Metric of(NamedCalculation owner, Value value) {
        String own = value.name();
        String name = owner.name() + "." + own;
        if (own.equals("valid")) {
            return new Metric(name, "", 0, 1, true);
        }
        if (owner.kind().equals("velocity") && own.equals("zone")) {
            return new Metric(name, "", 1, 4, true);
        }
        if (owner.kind().equals("power") && own.matches("(.*\\.)?pf")) {
            return new Metric(name, "", -1, 1, false);
        }
        if (!owner.isMeasurement() && own.equals("clipped")) {
            return count(name);
        }
        return new Metric(
                name, value.unit(), !owner.isMeasurement() && MAGNITUDES.contains(own) ? 0 : -ANY, ANY, false);
    }
}
