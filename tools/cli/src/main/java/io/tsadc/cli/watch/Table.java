package io.tsadc.cli.watch;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Recent;
import io.tsadc.cli.mqtt.Terminal;
import io.tsadc.cli.mqtt.Wording;
import io.tsadc.telemetry.Content;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows for the channels and measurements of a summary, and text for anything else. Columns widen as names come. */
final class Table implements Layout {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    private static final List<String> TEXT_HEADINGS = List.of("TIME", "GATEWAY", "JOB", "SOURCE", "CHANNEL", "UNIT");
    private static final List<String> NUMBER_HEADINGS = List.of("MIN", "MAX", "MEAN", "AC RMS", "PEAK HZ");
    private static final List<String> NUMBER_METRICS = List.of("min", "max", "mean", "ac.rms", "peak.hz");
    private static final int MAX_PADDED_CHARS = 32;
    private static final int MAX_MEASUREMENT_CHARS = 72;
    private static final int ROWS_BETWEEN_HEADINGS = 40;
    private static final int JOBS_REMEMBERED = 1000;

    private final int[] widths = {8, 12, 10, 9, 10, 4};
    private final Map<List<String>, Losses> lossesShown = new Recent<>(JOBS_REMEMBERED);
    private int rowsUntilHeading;

    @Override
    public List<String> message(Arrival arrival) {
        List<String> lines = new ArrayList<>();
        if (arrival.missing() > 0) {
            addText(lines, arrival, "!! " + arrival.missingText());
        }
        Content content = arrival.telemetry().content();
        if (content instanceof Summary summary) {
            summary.channels().forEach(channel -> addChannel(lines, arrival, channel));
            summary.measurements().forEach(measurement -> addMeasurement(lines, arrival, measurement));
            addLosses(lines, arrival, summary.losses());
        } else if (content instanceof Status status) {
            List<String> texts = Wording.lines(status);
            addText(lines, arrival, "status " + texts.get(0));
            texts.stream().skip(1).forEach(text -> addText(lines, arrival, text));
            addLosses(lines, arrival, status.losses());
        } else if (content instanceof Event event) {
            addText(lines, arrival, event.name().toUpperCase(Locale.ROOT) + " " + event.detail());
        }
        return lines;
    }

    @Override
    public List<String> waveform(Arrival lastPiece, Waveform waveform) {
        List<String> lines = new ArrayList<>();
        Window window = waveform.window();
        String size = window.samples() + " samples at " + number(window.rateHz()) + " Hz";
        addText(lines, lastPiece, "waveform of " + waveform.channel().name() + ": " + size);
        return lines;
    }

    private void addChannel(List<String> lines, Arrival arrival, Summary.Channel channel) {
        List<String> cells = origin(arrival);
        cells.add(channel.name());
        cells.add(channel.unit());
        Stream<String> numbers =
                NUMBER_METRICS.stream().map(channel.values()::get).map(Table::number);
        addRow(lines, cells, rightAligned(numbers));
    }

    /** Each phase starts a row, and so does a value that would make one too long. */
    private void addMeasurement(List<String> lines, Arrival arrival, Summary.Measurement measurement) {
        List<String> cells = origin(arrival);
        cells.add(measurement.name());
        boolean valid = measurement.values().getOrDefault("valid", 0.0) > 0;
        List<String> row = new ArrayList<>(valid ? List.of() : List.of("NOT VALID"));
        String phase = "";
        for (Map.Entry<String, String> value : measurement.units().entrySet()) {
            String name = value.getKey();
            Wording.ValueName parts = Wording.ValueName.of(name);
            String text = reading(parts.quantity(), measurement.values().get(name), value.getValue());
            boolean fits = String.join(", ", row).length() + text.length() < MAX_MEASUREMENT_CHARS;
            if (!row.isEmpty() && !(fits && parts.phase().equals(phase))) {
                addRow(lines, cells, String.join(", ", row));
                row.clear();
            }
            phase = parts.phase();
            row.add(row.isEmpty() && !phase.isEmpty() ? phase + ": " + text : text);
        }
        addRow(lines, cells, String.join(", ", row));
    }

    /** Leaves out a name that the unit repeats, as in "hz 50.000 Hz". */
    private static String reading(String name, @Nullable Double value, String unit) {
        if (value == null) {
            return name + " missing";
        }
        String shortName = name.equalsIgnoreCase(unit) || name.equals("value") ? "" : name.replace(".percent", "");
        // An energy total needs all its digits.
        String digits = value >= 1e7 && value < 1e12 ? Long.toString(Math.round(value)) : number(value);
        return (shortName + " " + Wording.zoneLetter(name, value).orElse(digits + " " + unit)).strip();
    }

    private void addLosses(List<String> lines, Arrival arrival, Losses losses) {
        Losses before =
                lossesShown.put(List.of(arrival.gateway(), arrival.header().job()), losses);
        if (!losses.equals(before) && !losses.equals(Losses.NONE)) {
            String frames = losses.boardFrames() + " frames on the board, " + losses.hostFrames() + " on the host, ";
            addText(lines, arrival, "!! lost so far: " + frames + losses.uplinkMessages() + " messages on the uplink");
        }
    }

    private void addText(List<String> lines, Arrival arrival, String text) {
        addRow(lines, origin(arrival), text);
    }

    private static List<String> origin(Arrival arrival) {
        Instant sent = Instant.ofEpochMilli(arrival.telemetry().message().timestampMs());
        String source = arrival.header().source();
        return new ArrayList<>(List.of(
                TIME.format(sent.atZone(ZoneId.systemDefault())),
                arrival.gateway(),
                arrival.header().job(),
                source.equals("simulator") ? "SIMULATED" : source));
    }

    private void addRow(List<String> lines, List<String> cells, String rest) {
        for (int i = 0; i < cells.size(); i++) {
            int width = Math.min(cells.get(i).length(), MAX_PADDED_CHARS);
            if (width > widths[i]) {
                widths[i] = width;
                rowsUntilHeading = 0;
            }
        }
        if (rowsUntilHeading == 0) {
            lines.add(padded(TEXT_HEADINGS) + rightAligned(NUMBER_HEADINGS.stream()));
            rowsUntilHeading = ROWS_BETWEEN_HEADINGS;
        }
        rowsUntilHeading--;
        lines.add(Terminal.line(padded(cells) + rest).stripTrailing());
    }

    private String padded(List<String> cells) {
        return IntStream.range(0, cells.size())
                .mapToObj(i -> cells.get(i)
                        + " ".repeat(Math.max(widths[i] - cells.get(i).length(), 0) + 2))
                .collect(Collectors.joining());
    }

    private static String rightAligned(Stream<String> cells) {
        return cells.map(cell -> String.format("%10s", cell)).collect(Collectors.joining(" "));
    }

    /** Five digits are what 16 bits can tell. */
    private static String number(@Nullable Double value) {
        if (value == null) {
            return "";
        }
        double size = Math.abs(value);
        if (size != 0 && (size < 1e-3 || size >= 1e7)) {
            return String.format(Locale.ROOT, "%.2e", value);
        }
        return String.format(Locale.ROOT, size < 1e4 ? "%.5g" : "%.0f", value);
    }
}
