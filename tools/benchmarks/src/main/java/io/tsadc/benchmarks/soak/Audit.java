package io.tsadc.benchmarks.soak;

import io.tsadc.benchmarks.Report;
import io.tsadc.telemetry.Header;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Telemetry;
import io.tsadc.telemetry.TelemetryException;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.WaveformJoiner;
import io.tsadc.wire.Encoding;
import io.tsadc.wire.Payload;
import io.tsadc.wire.WireException;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Reads every message as a subscriber would, and finds wrong samples and losses that nothing owned up to. */
final class Audit {
    /** What one run of one job has sent. */
    private static final class Run {
        final Map<Kind, BitSet> numbers = new EnumMap<>(Kind.class);

        @Nullable
        Summary last;

        int stampOffset = -1;
    }

    private static final int PATIENCE_SECONDS = 40;

    private final Map<String, String> latestDetail = new TreeMap<>();
    private final Map<String, Run> runs = new HashMap<>();
    private final Map<String, String> latestRun = new HashMap<>();
    private final Map<String, String> latestSource = new HashMap<>();
    private final WaveformJoiner joiner = new WaveformJoiner(1 << 26, () -> 0, incomplete -> {});
    private long captures;
    private long checkedSamples;
    private long wrongSamples;
    private long unaccountedFrames;
    private long unreadableMessages;
    private Losses counted = Losses.NONE;

    synchronized void take(String topic, byte[] bytes) {
        try {
            Payload payload = Encoding.decodeAny(bytes);
            take(Telemetry.read(new Message(0, payload.metrics(), payload.body())));
        } catch (WireException | TelemetryException e) {
            System.err.println(topic + ": " + e.getMessage());
            unreadableMessages++;
        }
        notifyAll();
    }

    private void take(Telemetry message) throws TelemetryException {
        Header header = message.header();
        Run run = runs.computeIfAbsent(header.run(), key -> new Run());
        BitSet numbers = run.numbers.computeIfAbsent(header.kind(), kind -> new BitSet());
        if (numbers.get((int) header.seq())) {
            return;
        }
        numbers.set((int) header.seq());
        if (message.content() instanceof Status status) {
            latestDetail.put(header.job(), status.detail());
        }
        boolean streaming = header.job().startsWith("stream");
        if (message.content() instanceof Summary summary) {
            latestRun.put(header.job(), header.run());
            latestSource.put(header.job(), header.source());
            captures += streaming ? 0 : 1;
            if (streaming && run.last != null) {
                checkFrames(run.last, summary);
            }
            run.last = summary;
        } else if (message.content() instanceof Status status && status.state().equals(Status.STOPPED)) {
            // A job's totals end with it, and jobs here stop only by ending.
            Losses ended = status.losses();
            counted = new Losses(
                    counted.boardFrames() + ended.boardFrames(),
                    counted.hostFrames() + ended.hostFrames(),
                    counted.uplinkMessages() + ended.uplinkMessages());
        }
        joiner.add("", message).ifPresent(waveform -> checkSamples(waveform, streaming ? run : new Run()));
    }

    private void checkFrames(Summary earlier, Summary later) {
        long frames = later.window().firstIndex() - earlier.window().firstIndex();
        long inWindows = (later.window().number() - earlier.window().number())
                * later.window().samples();
        long lost = later.losses().boardFrames()
                - earlier.losses().boardFrames()
                + later.losses().hostFrames()
                - earlier.losses().hostFrames();
        unaccountedFrames += Math.abs(frames - inWindows - lost);
    }

    /** The first sample of a run ties the stamps to the indices. */
    private void checkSamples(Waveform waveform, Run run) {
        short[] codes = waveform.codes();
        long firstIndex = waveform.window().firstIndex();
        if (run.stampOffset < 0) {
            run.stampOffset = Math.floorMod(codes[0] - firstIndex, Wiring.SCANS);
        }
        for (int i = 0; i < codes.length; i++) {
            long expected = (long) waveform.channel().number() * Wiring.SCANS
                    + (firstIndex + i + run.stampOffset) % Wiring.SCANS;
            wrongSamples += codes[i] == expected ? 0 : 1;
        }
        checkedSamples += codes.length;
    }

    synchronized long captures() {
        return captures;
    }

    synchronized String runOf(String job) {
        return latestRun.getOrDefault(job, "");
    }

    synchronized String sourceOf(String job) {
        return latestSource.getOrDefault(job, "");
    }

    /** Waits until the messages so far meet a condition. */
    synchronized void await(String what, BooleanSupplier condition) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new IllegalStateException(
                        "the gateway did not get to " + what + "; it last said " + latestDetail);
            }
            wait(1000);
        }
    }

    /** Call it once all jobs have ended. */
    synchronized void addTo(Report report) {
        long missingMessages = runs.values().stream()
                .flatMap(run -> run.numbers.values().stream())
                .mapToLong(numbers -> numbers.length() - numbers.cardinality())
                .sum();

        report.add("checked.samples", checkedSamples);
        report.add("counted.lost.frames", counted.boardFrames() + counted.hostFrames());
        report.add("counted.lost.messages", counted.uplinkMessages());
        report.add("missing.messages", missingMessages);
        report.add("wrong.samples", wrongSamples);
        report.add(
                "unaccounted.losses",
                unaccountedFrames + unreadableMessages + Math.max(0, missingMessages - counted.uplinkMessages()));
    }
}
