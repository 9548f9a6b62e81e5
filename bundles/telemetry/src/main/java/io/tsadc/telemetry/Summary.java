package io.tsadc.telemetry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A few numbers for each channel and each measurement of one window. */
public record Summary(
        Window window, Losses losses, int activeAlarms, List<Channel> channels, List<Measurement> measurements)
        implements Content {
    private static final int MAX_CHANNELS = 256;

    /**
     * One channel's results.
     *
     * @param values by the part of the metric's name that follows the channel's, such as {@code ac.rms}; copied
     */
    public record Channel(String name, String unit, Map<String, Double> values) {
        /** Throws IllegalArgumentException if the name is empty or holds a comma. */
        public Channel {
            if (name.isEmpty() || name.contains(",")) {
                throw new IllegalArgumentException("channel name '" + name + "' must not be empty or hold a comma");
            }
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }

    /**
     * The results of one line of a job's {@code measurements}.
     *
     * @param units of every value that it can have, in order, with an empty text for a plain number; copied
     * @param values those that are known in this window, and {@code valid}; copied
     */
    public record Measurement(String name, Map<String, String> units, Map<String, Double> values) {
        public Measurement {
            units = Collections.unmodifiableMap(new LinkedHashMap<>(units));
            values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }

    public Summary {
        channels = List.copyOf(channels);
        measurements = List.copyOf(measurements);
    }

    /** Makes a summary without measurements. */
    public Summary(Window window, Losses losses, int activeAlarms, List<Channel> channels) {
        this(window, losses, activeAlarms, channels, List.of());
    }

    void addTo(Map<String, Object> metrics) {
        window.addTo(metrics);
        losses.addTo(metrics);
        metrics.put("alarms.active", activeAlarms);
        metrics.put("channels", channels.stream().map(Channel::name).collect(Collectors.joining(",")));
        for (Channel channel : channels) {
            addOnce(metrics, channel.name() + ".unit", channel.unit());
            channel.values().forEach((name, value) -> addOnce(metrics, channel.name() + "." + name, value));
        }
        for (Measurement measurement : measurements) {
            measurement.values().forEach((name, value) -> addOnce(metrics, measurement.name() + "." + name, value));
        }
        if (!measurements.isEmpty()) {
            metrics.put(MeasurementList.METRIC, MeasurementList.write(measurements));
        }
    }

    private static void addOnce(Map<String, Object> metrics, String name, Object value) {
        if (metrics.putIfAbsent(name, value) != null) {
            throw new IllegalArgumentException("two values would be published as " + name + "; rename a channel");
        }
    }

    static Summary read(Metrics metrics) throws TelemetryException {
        Map<String, Map<String, Double>> values = new LinkedHashMap<>();
        String[] names = metrics.text("channels").split(",", MAX_CHANNELS + 1);
        for (String name : names) {
            if (names.length > MAX_CHANNELS || name.isEmpty() || values.put(name, new LinkedHashMap<>()) != null) {
                throw metrics.wrong("channels", "1 to " + MAX_CHANNELS + " different names");
            }
        }
        metrics.all().forEach((metric, value) -> {
            if (value instanceof Number number && !isGeneral(metric)) {
                addToOwner(values, metric, number.doubleValue());
            }
        });
        List<Channel> channels = new ArrayList<>();
        for (Map.Entry<String, Map<String, Double>> channel : values.entrySet()) {
            String name = channel.getKey();
            channels.add(new Channel(name, metrics.textOrEmpty(name + ".unit"), channel.getValue()));
        }
        int alarms = metrics.has("alarms.active") ? metrics.between("alarms.active", 0, Integer.MAX_VALUE) : 0;
        return new Summary(
                Window.read(metrics, Integer.MAX_VALUE),
                Losses.read(metrics),
                alarms,
                channels,
                MeasurementList.read(metrics));
    }

    /** A channel may be called "rate" or "lost" without owning rate.hz or lost.host. */
    private static boolean isGeneral(String metric) {
        return Window.METRICS.contains(metric) || Losses.METRICS.contains(metric) || metric.equals("alarms.active");
    }

    /** Names may hold dots, so pump.x.rms belongs to pump.x rather than to pump. */
    private static void addToOwner(Map<String, Map<String, Double>> channels, String metric, double value) {
        channels.entrySet().stream()
                .filter(channel -> metric.startsWith(channel.getKey())
                        && metric.startsWith(".", channel.getKey().length()))
                .max(Comparator.comparingInt(channel -> channel.getKey().length()))
                .ifPresent(owner ->
                        owner.getValue().put(metric.substring(owner.getKey().length() + 1), value));
    }
}
