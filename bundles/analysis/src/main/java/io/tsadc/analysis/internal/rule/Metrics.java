package io.tsadc.analysis.internal.rule;

import io.tsadc.analysis.internal.text.PastedText;
import io.tsadc.hal.config.Text;
import java.util.List;
import java.util.Locale;

/** The names that rules may refer to, each with its place in a window's array of values. */
public final class Metrics {
    private static final int MAX_LISTED = 80;

    private final List<Metric> metrics;
    private final List<String> names;

    /** Copies the list. */
    public Metrics(List<Metric> metrics) {
        this.metrics = List.copyOf(metrics);
        this.names = metrics.stream().map(Metric::name).toList();
    }

    /** Metrics of which only the names are known. */
    public static Metrics named(List<String> names) {
        return new Metrics(names.stream().map(Metric::named).toList());
    }

    /** The metric at this place. */
    public Metric get(int index) {
        return metrics.get(index);
    }

    /** Refuses an array that was laid out for other names. */
    public void requireOneEach(double[] values) {
        if (values.length != names.size()) {
            throw new IllegalArgumentException(values.length + " values were given for " + names.size() + " metrics");
        }
    }

    /** The place of a name in any letter case, or of the only one that ends so. An error lists the choices. */
    int indexOf(String name) {
        for (int i = 0; i < names.size(); i++) {
            if (PastedText.isSameName(names.get(i), name)) {
                return i;
            }
        }
        List<String> ending = names.stream()
                .filter(whole -> whole.toLowerCase(Locale.ROOT).endsWith("." + name.toLowerCase(Locale.ROOT)))
                .toList();
        if (ending.size() == 1) {
            return names.indexOf(ending.get(0));
        }
        throw new IllegalArgumentException("this job publishes no metric " + Text.quote(name) + "; " + choices(name));
    }

    private String choices(String wrong) {
        List<String> near = names.stream()
                .filter(name -> stem(name).equalsIgnoreCase(stem(wrong)))
                .toList();
        if (near.isEmpty() && names.size() > MAX_LISTED) {
            List<String> stems = names.stream().map(Metrics::stem).distinct().toList();
            return "begin with one of " + String.join(", ", stems) + ", as in " + names.get(0);
        }
        return "choose from " + String.join(", ", near.isEmpty() ? names : near);
    }

    private static String stem(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? name : name.substring(0, dot);
    }
}
