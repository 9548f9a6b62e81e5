package io.tsadc.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Recent;
import io.tsadc.cli.mqtt.Wording;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * A CSV file for each job with a row for each summary, and one with a row for each event. A new file starts when the
 * columns or the source change. Files of an earlier export are never added to.
 */
final class Logs {
    private static final int MAX_LOGS = 10_000;
    private static final List<String> SUMMARY_COLUMNS =
            List.of("job", "source", "run", "seq", "window", "board", "model", "range", "rate.hz", "samples");
    /** The metrics of all events, so that they share a file. Add at the end: users' programs may count columns. */
    private static final List<String> EVENT_COLUMNS = List.of(("job source run seq measurement event detail"
                    + " duration.ms extreme.v partial time.us phases clipped alarm alarm.id rule metric value threshold"
                    + " window cause first.index frames exact runs windows unfinished"
                    + " record.id record.source complete start.us end.us")
            .split(" ", -1));

    private static final Set<String> LEFT_OUT = Set.of("schema", "kind", "channels", "measurements");

    private final Folder folder;
    private final Csv csv;
    private final Consumer<Path> onNewFile;
    private final Map<UUID, Path> logs = new Recent<>(MAX_LOGS);

    Logs(Folder folder, Csv csv, Consumer<Path> onNewFile) {
        this.folder = folder;
        this.csv = csv;
        this.onNewFile = onNewFile;
    }

    void add(Arrival arrival, Summary summary) throws IOException {
        Map<String, Object> values = new LinkedHashMap<>();
        for (Summary.Channel channel : summary.channels()) {
            values.put(channel.name() + ".unit", channel.unit());
            new TreeMap<>(channel.values()).forEach((name, value) -> values.put(channel.name() + "." + name, value));
        }
        summary.measurements().forEach(measurement -> addCells(measurement, values));
        add(arrival, summary.window().startUs(), "summaries", SUMMARY_COLUMNS, values);
    }

    /** A value that is not valid keeps its column and has an empty cell. */
    private static void addCells(Summary.Measurement measurement, Map<String, Object> cells) {
        cells.put(measurement.name() + ".valid", measurement.values().getOrDefault("valid", 0.0));
        measurement.units().forEach((name, unit) -> {
            String column = measurement.name() + "." + name;
            Optional<Double> value = Optional.ofNullable(measurement.values().get(name));
            cells.put(column, value.isPresent() ? value.get() : "");
            if (name.equals(Wording.ZONE)) {
                cells.put(
                        column + ".letter",
                        value.flatMap(zone -> Wording.zoneLetter(name, zone)).orElse(""));
            } else if (!unit.isEmpty()) {
                cells.put(column + ".unit", unit);
            }
        });
    }

    void add(Arrival arrival, Event event) throws IOException {
        add(arrival, event.timeUs(), "events", EVENT_COLUMNS, Map.of());
    }

    /** Kura shuffles the metrics, so the order is made here: the first columns, the values, then the rest. */
    private void add(Arrival arrival, long timeUs, String content, List<String> first, Map<String, Object> values)
            throws IOException {
        Map<String, Object> metrics =
                new TreeMap<>(arrival.telemetry().message().metrics());
        metrics.keySet().removeAll(LEFT_OUT);
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put(csv.timeHeading(), Csv.instant(timeUs));
        cells.put("gateway", arrival.gateway());
        first.forEach(name -> cells.put(name, metrics.getOrDefault(name, "")));
        cells.putAll(values);
        metrics.forEach(cells::putIfAbsent);

        String heading = csv.heading(cells.keySet());
        String row = csv.row(cells.values());
        String identity = String.join(
                "\0",
                arrival.gateway(),
                arrival.header().job(),
                arrival.header().source(),
                heading);
        UUID key = UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
        Path log = logs.get(key);
        if (log == null || !Folder.append(log, heading, row)) {
            Folder.Content text = stream -> stream.write((heading + row).getBytes(UTF_8));
            log = folder.create(FileName.of(arrival, timeUs, content), Map.of(".csv", text))
                    .get(0);
            logs.put(key, log);
            onNewFile.accept(log);
        }
    }
}
