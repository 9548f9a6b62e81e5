package io.tsadc.kura.console;

import io.tsadc.telemetry.Summary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Words the few values of a summary that someone wants at a glance. */
final class Readings {
    private static final int MAX_SHOWN = 10;
    private static final MathContext DIGITS = new MathContext(5);
    private static final List<String> OF_POWER =
            List.of("w", "pf", "hz", "l1.v", "l2.v", "l3.v", "l1.a", "l2.a", "l3.a", "wh.import");
    private static final Set<String> OF_VELOCITY = Set.of("rms", "zone", "valid");
    private static final Map<Double, String> ZONES = Map.of(1.0, "A", 2.0, "B", 3.0, "C", 4.0, "D");

    private Readings() {}

    static boolean valid(Summary.Measurement measurement) {
        return measurement.values().getOrDefault("valid", 0.0) != 0;
    }

    static boolean isPower(Summary.Measurement measurement) {
        return measurement.units().containsKey("l1.v") || measurement.units().containsKey("l1.a");
    }

    static String of(Summary.Measurement measurement) {
        Map<String, String> units = measurement.units();
        boolean velocity = OF_VELOCITY.containsAll(units.keySet());
        return few(
                (isPower(measurement) ? OF_POWER : units.keySet())
                        .stream()
                                .filter(name -> !name.equals("valid")
                                        && measurement.values().containsKey(name))
                                .map(name -> {
                                    double value = measurement.values().getOrDefault(name, Double.NaN);
                                    return velocity && name.equals("zone") && ZONES.containsKey(value)
                                            ? "zone " + ZONES.get(value)
                                            : value(name, value, units.getOrDefault(name, ""));
                                })
                                .toList(),
                ", ");
    }

    static boolean clipped(Summary.Channel channel) {
        return channel.values().getOrDefault("clipped", 0.0) > 0;
    }

    static String of(List<Summary.Channel> channels) {
        return few(channels.stream().map(Readings::of).toList(), "; ");
    }

    private static String of(Summary.Channel channel) {
        return channel.name() + ": "
                + List.of("mean", "rms", "min", "max").stream()
                        .filter(channel.values()::containsKey)
                        .map(name -> value(name, channel.values().getOrDefault(name, Double.NaN), channel.unit()))
                        .collect(Collectors.joining(", "));
    }

    private static String few(List<String> all, String separator) {
        String shown = all.stream().limit(MAX_SHOWN).collect(Collectors.joining(separator));
        return all.size() > MAX_SHOWN ? shown + separator + "and " + (all.size() - MAX_SHOWN) + " more" : shown;
    }

    private static String value(String name, double value, String unit) {
        // An energy total keeps all of its whole digits.
        String number = !Double.isFinite(value) || Math.abs(value) >= 1e5
                ? String.format(Locale.ROOT, "%.0f", value)
                : BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
        return ((name.equalsIgnoreCase(unit) ? "" : name) + " " + number + " " + unit).strip();
    }
}
