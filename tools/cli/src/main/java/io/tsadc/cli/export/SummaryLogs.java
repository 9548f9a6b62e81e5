package io.tsadc.cli.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Recent;
import io.tsadc.telemetry.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;

/** A CSV file for each job, with a row for each summary. A new file starts when the columns or the source change. */
final class SummaryLogs {
    private static final int MAX_LOGS = 10_000;
    private static final List<String> FIRST_COLUMNS =
            List.of("job", "source", "run", "seq", "window", "board", "model", "range", "rate.hz", "samples");
    private static final Set<String> LEFT_OUT = Set.of("schema", "kind", "channels");

    private final Folder folder;
    private final Consumer<Path> onNewFile;
    private final Map<UUID, Path> logs = new Recent<>(MAX_LOGS);

    SummaryLogs(Folder folder, Consumer<Path> onNewFile) {
        this.folder = folder;
        this.onNewFile = onNewFile;
    }

    void add(Arrival arrival, Summary summary) throws IOException {
        Map<String, Object> cells = cells(arrival, summary);
        String heading = Csv.row(cells.keySet());
        String row = Csv.row(cells.values());
        String identity = String.join(
                "\0",
                arrival.gateway(),
                arrival.header().job(),
                arrival.header().source(),
                heading);
        UUID key = UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
        Path log = logs.get(key);
        if (log == null || !Folder.append(log, row)) {
            String stem = Folder.stem(arrival, summary.window(), "summaries");
            log = folder.create(stem, Map.of(".csv", stream -> stream.write((heading + row).getBytes(UTF_8))))
                    .get(0);
            logs.put(key, log);
            onNewFile.accept(log);
        }
    }

    /** Kura shuffles the metrics, so the order is made here: the window, each channel's values, then the rest. */
    private static Map<String, Object> cells(Arrival arrival, Summary summary) {
        Map<String, Object> metrics =
                new TreeMap<>(arrival.telemetry().message().metrics());
        metrics.keySet().removeAll(LEFT_OUT);
        Map<String, Object> cells = new LinkedHashMap<>();
        cells.put("time", Csv.time(summary.window().startUs()));
        cells.put("gateway", arrival.gateway());
        FIRST_COLUMNS.forEach(name -> cells.put(name, metrics.getOrDefault(name, "")));
        for (Summary.Channel channel : summary.channels()) {
            cells.put(channel.name() + ".unit", channel.unit());
            new TreeMap<>(channel.values()).forEach((name, value) -> cells.put(channel.name() + "." + name, value));
        }
        metrics.forEach(cells::putIfAbsent);
        return cells;
    }
}
