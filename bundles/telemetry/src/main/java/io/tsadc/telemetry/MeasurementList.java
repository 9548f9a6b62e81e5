package io.tsadc.telemetry;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * The summary's metric that lists each value of its measurements with its unit, as in {@code motor.rms mm/s}. It is one
 * text, since databases limit the number of names, and it tells a reader which values are missing.
 */
final class MeasurementList {
    static final String METRIC = "measurements";

    private MeasurementList() {}

    static String write(List<Summary.Measurement> measurements) {
        StringJoiner lines = new StringJoiner("\n");
        for (Summary.Measurement measurement : measurements) {
            measurement
                    .units()
                    .forEach((value, unit) -> lines.add((measurement.name() + "." + value + " " + unit).strip()));
        }
        return lines.toString();
    }

    static List<Summary.Measurement> read(Metrics metrics) throws TelemetryException {
        Map<String, Map<String, String>> units = new LinkedHashMap<>();
        for (String line : metrics.lines(METRIC)) {
            String[] metricAndUnit = line.split(" ", 2);
            String[] nameAndValue = metricAndUnit[0].split("\\.", 2);
            if (nameAndValue.length < 2) {
                throw metrics.wrong(METRIC, "one NAME.value and its unit a line");
            }
            units.computeIfAbsent(nameAndValue[0], name -> new LinkedHashMap<>())
                    .put(nameAndValue[1], metricAndUnit.length < 2 ? "" : metricAndUnit[1]);
        }
        return units.entrySet().stream()
                .map(listed -> withValues(listed.getKey(), listed.getValue(), metrics))
                .toList();
    }

    private static Summary.Measurement withValues(String name, Map<String, String> units, Metrics metrics) {
        Map<String, Double> values = new LinkedHashMap<>();
        Stream.concat(units.keySet().stream(), Stream.of("valid")).forEach(value -> {
            if (metrics.all().get(name + "." + value) instanceof Number number) {
                values.put(value, number.doubleValue());
            }
        });
        return new Summary.Measurement(name, units, values);
    }
}
