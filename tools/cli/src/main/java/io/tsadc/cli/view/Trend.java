package io.tsadc.cli.view;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Wording;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Summary;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The recent summaries of one job, for as long as its channels, measurements, units and source stay the same. */
final class Trend {
    private static final int MAX_POINTS = 1800;
    private static final int MAX_VALUES = 200_000;
    private static final int POINT_OVERHEAD_BYTES = 64;

    /** One line of the chart. Those with the same metric are shown together. */
    private record Series(String name, String unit, String metric) {}

    /** One summary, with NaN for a missing value. No line leads to it across missing messages or from another run. */
    @SuppressWarnings("ArrayRecordComponent") // Points are never compared.
    private record Point(long timeUs, boolean afterBreak, double[] values) {}

    private final Deque<Point> points = new ArrayDeque<>();
    private List<Series> series = List.of();
    private String source = "";
    private String run = "";

    /** Returns the metric under which a measurement's value is followed. Its phases share one. */
    static String keyOf(Summary.Measurement measurement, String valueName) {
        Wording.ValueName parts = Wording.ValueName.of(valueName);
        return measurement.name() + (parts.phase().isEmpty() ? " " : " phases ") + parts.quantity();
    }

    void add(Arrival arrival, Summary summary) {
        Map<Series, Double> values = new LinkedHashMap<>();
        for (Summary.Channel channel : summary.channels()) {
            new TreeMap<>(channel.values())
                    .forEach((metric, value) -> values.put(new Series(channel.name(), channel.unit(), metric), value));
        }
        for (Summary.Measurement measurement : summary.measurements()) {
            measurement
                    .units()
                    .forEach((name, unit) -> values.put(
                            new Series(measurement.name() + "." + name, unit, keyOf(measurement, name)),
                            measurement.values().getOrDefault(name, Double.NaN)));
        }
        Header header = arrival.header();
        if (!series.equals(List.copyOf(values.keySet())) || !source.equals(header.source())) {
            series = List.copyOf(values.keySet());
            source = header.source();
            points.clear();
        }
        points.add(new Point(
                summary.window().startUs(),
                arrival.missing() > 0 || !run.equals(header.run()),
                values.values().stream().mapToDouble(Double::doubleValue).toArray()));
        run = header.run();
        if (points.size() > MAX_POINTS || (long) points.size() * series.size() > MAX_VALUES) {
            points.removeFirst();
        }
    }

    /** Returns one metric of all that have it, in order of time and with null for a missing value. */
    Map<String, Object> of(String metric) {
        List<Point> sorted =
                points.stream().sorted(Comparator.comparingLong(Point::timeUs)).toList();
        List<Map<String, Object>> channels = IntStream.range(0, series.size())
                .filter(i -> series.get(i).metric().equals(metric))
                .mapToObj(i -> Map.<String, Object>of(
                        "name", series.get(i).name(),
                        "unit", series.get(i).unit(),
                        "values",
                                sorted.stream()
                                        .map(point -> Double.isNaN(point.values()[i]) ? null : point.values()[i])
                                        .toList()))
                .toList();
        return Map.of(
                "seconds",
                        sorted.stream()
                                .mapToDouble(point -> point.timeUs() / 1e6)
                                .toArray(),
                "breaks", sorted.stream().map(Point::afterBreak).toList(),
                "channels", channels);
    }

    long sizeBytes() {
        return points.size() * (POINT_OVERHEAD_BYTES + (long) Double.BYTES * series.size());
    }
}
