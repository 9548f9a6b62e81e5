package io.tsadc.cli.mqtt;

import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import io.tsadc.wire.Payload;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntUnaryOperator;

/** Writes a job's messages for tests. Its clock goes up by a millisecond a message. */
public final class Messages {
    public static final String TOPIC = "plant/line1/TSADC/A1/job";
    /** 2027-01-15T08:00:00Z. */
    public static final long START_US = 1_800_000_000_000_000L;

    public static final double RATE_HZ = 1024;

    private final AtomicLong clockMs = new AtomicLong(START_US / 1000);
    private final JobWriter writer;
    private final String channel;
    private final String unit;

    public Messages(String job, String channel, String unit) {
        this.writer = new JobWriter(job, clockMs::incrementAndGet);
        this.channel = channel;
        this.unit = unit;
        writer.startRun("simulator");
    }

    public Messages() {
        this("pump", "shaft", "g");
    }

    public JobWriter writer() {
        return writer;
    }

    public static Window window(long number, int samples) {
        return new Window(
                number, 1, "ADC16", "55S", RATE_HZ, samples, START_US + number * 1_000_000, 0, OptionalLong.empty());
    }

    public Message summary(long window) {
        return summary(window, 0, Losses.NONE);
    }

    public Message summary(long window, int alarms, Losses losses) {
        Map<String, Double> values = Map.of("min", -2.0, "max", 2.0, "mean", 0.0, "ac.rms", 1.25 + window);
        return writer.summary(
                new Summary(window(window, 1024), losses, alarms, List.of(new Summary.Channel(channel, unit, values))));
    }

    public Message status(String state, String detail) {
        return writer.status(new Status(state, detail, Losses.NONE));
    }

    /** Returns a summary with the measurement "motor", in zone C or not valid, and two phases of "feeder". */
    public Message measured(long window, boolean valid) {
        Map<String, String> units = new LinkedHashMap<>();
        units.put("rms", "mm/s");
        units.put("zone", "");
        Map<String, Double> values =
                valid ? Map.of("rms", 3.5 + window, "zone", 3.0, "valid", 1.0) : Map.of("valid", 0.0);
        var feeder = new Summary.Measurement(
                "feeder",
                new TreeMap<>(Map.of("hz", "Hz", "l1.v", "V", "l2.v", "V")),
                Map.of("hz", 50.0, "l1.v", 230.0, "l2.v", 231.5, "valid", 1.0));
        return writer.summary(new Summary(
                window(window, 1024),
                Losses.NONE,
                0,
                List.of(new Summary.Channel(channel, unit, Map.of("mean", 0.5))),
                List.of(new Summary.Measurement("motor", units, values), feeder)));
    }

    public Message dip() {
        Map<String, Object> facts = Map.of(
                "measurement", "feeder", "duration.ms", 40.0, "extreme.v", 115.5, "phases", "l1,l3", "clipped", 0.0);
        return writer.event(new Event("dip", START_US, "feeder fell to 115.5 V for 40 ms", facts));
    }

    public Message recordReady() {
        Map<String, Object> facts = new TreeMap<>(Map.of("record.id", 12L, "cause", "dip", "complete", true));
        facts.putAll(Map.of("record.source", "hardware", "start.us", START_US - 500, "end.us", START_US + 1500));
        return writer.event(new Event("record", START_US, "record 12 is ready", facts));
    }

    public Message running(boolean healthy, List<String> warnings, String... alarms) {
        return writer.status(new Status(Status.RUNNING, "continuous", Losses.NONE, healthy, warnings, List.of(alarms)));
    }

    /** Returns the message without the metrics that version 1.0 did not have. */
    public static Message ofVersion1(Message message) {
        Map<String, Object> metrics = new LinkedHashMap<>(message.metrics());
        metrics.keySet().removeAll(List.of("healthy", "warnings", "alarms", "alarm.id"));
        return new Message(message.timestampMs(), metrics, message.body());
    }

    /** Returns a waveform of two samples from a channel that is converted 63 us after the window's start. */
    public Message delayedWaveform() {
        var description = new Waveform.Channel(14, 1, channel, unit, 16, true, 0.5, 1, 0, 63);
        return writer.waveform(new Waveform(window(0, 2), description, new short[] {1, 3}), 256)
                .get(0);
    }

    /** Returns pieces of 128 samples, in which a signed code is a thousandth of the unit. */
    public List<Message> waveform(long window, int samples, IntUnaryOperator code) {
        short[] codes = new short[samples];
        for (int i = 0; i < samples; i++) {
            codes[i] = (short) code.applyAsInt(i);
        }
        var description = new Waveform.Channel(0, 1, channel, unit, 16, true, 0.0005, 2, 0);
        return writer.waveform(new Waveform(window(window, samples), description, codes), 256);
    }

    public static Payload payload(Message message) {
        return new Payload(
                message.timestampMs(), message.metrics(), message.body() == null ? new byte[0] : message.body());
    }
}
