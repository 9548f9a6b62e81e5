package io.tsadc.cli.view;

import io.tsadc.cli.mqtt.Arrival;
import io.tsadc.cli.mqtt.Wording;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is known of one job on one gateway, in the shapes that the page asks for. */
final class Job {
    private static final int LOG_LINES = 100;
    private static final int OVERHEAD_BYTES = 50_000;
    private static final int CHANNEL_OVERHEAD_BYTES = 500;

    private record Line(
            long timeMs, String kind, String text, @Nullable Long recordId) {}

    /** What a request needs to reach the job. */
    record Address(String gateway, String job) {}

    private final String id;
    private final String gateway;
    private final String name;
    private final JobState state;
    private final Trend trend = new Trend();
    private final Deque<Line> log = new ArrayDeque<>();
    private @Nullable Summary summary;
    private long summaryBytes;
    private long lastHeardNs = System.nanoTime();
    private long missing;
    private long gaps;
    private long recordsHeard;
    private String lastStatus = "";

    /** The channels of the newest window, which are shown once they are all there. */
    private final Map<Integer, Waveform> gathering = new TreeMap<>();

    private String gatheringWindow = "";
    private String gatheringSource = "";
    private List<Waveform> shown = List.of();
    private String shownSource = "";
    private String shownVersion = "";

    Job(String id, String gateway, Header first) {
        this.id = id;
        this.gateway = gateway;
        this.name = first.job();
        this.state = new JobState(first);
    }

    void add(Arrival arrival) {
        Telemetry telemetry = arrival.telemetry();
        long sentMs = telemetry.message().timestampMs();
        lastHeardNs = System.nanoTime();
        state.add(telemetry);
        if (arrival.missing() > 0) {
            missing += arrival.missing();
            log(sentMs, "missing", arrival.missingText());
        }
        if (telemetry.content() instanceof Summary latest) {
            summary = latest;
            // Once for the summary, and once for the trend's names.
            summaryBytes = 2 * telemetry.message().sizeBytes();
            trend.add(arrival, latest);
        } else if (telemetry.content() instanceof Event event) {
            gaps += event.name().equals(Event.GAP) ? 1 : 0;
            Long recordId = event.facts().get("record.id") instanceof Number number ? number.longValue() : null;
            recordsHeard += recordId == null ? 0 : 1;
            log(new Line(event.timeUs() / 1000, event.name(), event.detail(), recordId));
        } else if (telemetry.content() instanceof Status status) {
            logChange(sentMs, status);
        }
    }

    private void logChange(long sentMs, Status status) {
        boolean ailing = status.state().equals(Status.RUNNING) && !status.healthy();
        String kind = ailing ? "not healthy" : status.state();
        String text = ailing ? String.join("\n", status.warnings()) : status.detail();
        if (!lastStatus.equals(kind + text)) {
            lastStatus = kind + text;
            log(sentMs, kind, text);
        }
    }

    void add(Header header, Waveform waveform) {
        String window = header.run() + " " + waveform.window().number();
        if (!window.equals(gatheringWindow)) {
            // The rest of that window was lost; part of it is still newer than what is shown.
            show();
            gathering.clear();
            gatheringWindow = window;
            gatheringSource = header.source();
        }
        gathering.put(waveform.channel().number(), waveform);
        if (shown.isEmpty() || gathering.size() >= waveform.channel().count()) {
            show();
        }
    }

    private void show() {
        if (!gathering.isEmpty()) {
            shown = List.copyOf(gathering.values());
            shownSource = gatheringSource;
            shownVersion = gatheringWindow + " " + shown.size();
        }
    }

    void dropWaveforms() {
        gathering.clear();
        shown = List.of();
        shownVersion = "";
        log(System.currentTimeMillis(), "incomplete", "the waveforms are too large to keep; use tsadc export");
    }

    void log(long timeMs, String kind, String text) {
        log(new Line(timeMs, kind, text, null));
    }

    private void log(Line line) {
        log.addFirst(line);
        if (log.size() > LOG_LINES) {
            log.removeLast();
        }
    }

    Address address() {
        return new Address(gateway, name);
    }

    Map<String, Object> overview() {
        Map<String, Object> json = new HashMap<>(Map.of("id", id, "gateway", gateway, "name", name));
        json.put("silentS", TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - lastHeardNs));
        state.addTo(json);
        return json;
    }

    Map<String, Object> details() {
        Map<String, Object> json = overview();
        state.addDetailsTo(json);
        json.putAll(Map.of(
                "missing", missing, "gaps", gaps, "recordsHeard", recordsHeard, "waveformVersion", shownVersion));
        json.put("log", List.copyOf(log));
        if (summary != null) {
            json.put("window", window(summary.window()));
            json.put(
                    "channels",
                    summary.channels().stream()
                            .map(channel ->
                                    Map.of("name", channel.name(), "unit", channel.unit(), "values", channel.values()))
                            .toList());
            json.put(
                    "measurements",
                    summary.measurements().stream().map(Job::measurement).toList());
        }
        return json;
    }

    private static Map<String, Object> measurement(Summary.Measurement measurement) {
        List<Map<String, Object>> values = new ArrayList<>();
        measurement.units().forEach((name, unit) -> {
            Wording.ValueName parts = Wording.ValueName.of(name);
            Map<String, Object> json =
                    new HashMap<>(Map.of("phase", parts.phase(), "quantity", parts.quantity(), "unit", unit));
            json.put("trend", Trend.keyOf(measurement, name));
            Double value = measurement.values().get(name);
            if (value != null) {
                json.put("value", value);
                Wording.zoneLetter(name, value).ifPresent(letter -> json.put("zone", letter));
            }
            values.add(json);
        });
        boolean valid = measurement.values().getOrDefault("valid", 0.0) > 0;
        return Map.of("name", measurement.name(), "valid", valid, "values", values);
    }

    Map<String, Object> trend(String metric) {
        return trend.of(metric);
    }

    Map<String, Object> waveforms() {
        return Map.of(
                "version",
                shownVersion,
                "source",
                shownSource,
                "channels",
                shown.stream().map(Job::waveform).toList());
    }

    private static Map<String, Object> waveform(Waveform waveform) {
        Waveform.Channel channel = waveform.channel();
        return Map.of(
                "window", window(waveform.window()),
                "name", channel.name(),
                "unit", channel.unit(),
                "signed", channel.signed(),
                "voltsPerCode", channel.voltsPerCode(),
                "scale", channel.scale(),
                "offset", channel.offset(),
                "delayUs", channel.delayUs(),
                "codes", waveform.codes());
    }

    private static Map<String, Object> window(Window window) {
        return Map.of(
                "number", window.number(),
                "board", window.board(),
                "model", window.model(),
                "range", window.range(),
                "rateHz", window.rateHz(),
                "samples", window.samples(),
                "startUs", window.startUs(),
                "triggered", window.triggerIndex().isPresent(),
                "triggerSample", window.triggerIndex().orElse(window.firstIndex()) - window.firstIndex());
    }

    long sizeBytes() {
        long chars = (long) name.length() + lastStatus.length();
        chars += log.stream()
                .mapToLong(line -> line.kind().length() + line.text().length())
                .sum();
        long waveformBytes = Stream.concat(shown.stream(), gathering.values().stream())
                .distinct()
                .mapToLong(Job::sizeBytes)
                .sum();
        return OVERHEAD_BYTES
                + Character.BYTES * chars
                + waveformBytes
                + summaryBytes
                + state.sizeBytes()
                + trend.sizeBytes();
    }

    private static long sizeBytes(Waveform waveform) {
        Window window = waveform.window();
        String text = waveform.channel().name() + waveform.channel().unit() + window.model() + window.range();
        return CHANNEL_OVERHEAD_BYTES + (long) Short.BYTES * (waveform.codes().length + text.length());
    }
}
