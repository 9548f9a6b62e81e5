package io.tsadc.kura.job;

import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.publish.Outbox;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import io.tsadc.telemetry.Window;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Numbers a job's messages, keeps its totals of losses, and queues both. For the job's worker. */
final class Reporter {
    private static final long SKIP_EVENT_NANOS = 1_000_000_000;

    private final Clock clock;
    private final Outbox outbox;
    private final JobWriter writer;
    private final AtomicLong lostBoardFrames = new AtomicLong();
    private final AtomicLong lostHostFrames = new AtomicLong();

    private long windows;
    private boolean runHasStream;
    private long skippedRuns;
    private long firstSkippedMicros;
    private String skipReason = "";
    private long lastSkipEventNanos;

    Reporter(String job, Clock clock, Outbox outbox) {
        this.clock = clock;
        this.outbox = outbox;
        this.writer = new JobWriter(job, () -> clock.epochMicros() / 1000);
        this.lastSkipEventNanos = clock.nanos() - SKIP_EVENT_NANOS;
    }

    void startRun(String source) {
        flushSkips();
        writer.startRun(source);
        windows = 0;
        runHasStream = false;
    }

    /** Starts a new run unless this is the run's first stream, since a stream's indices begin at 0. */
    void startStream() {
        if (runHasStream) {
            startRun(writer.source());
        }
        runHasStream = true;
    }

    String run() {
        return writer.run();
    }

    String source() {
        return writer.source();
    }

    long nextWindowNumber() {
        return windows++;
    }

    Losses losses() {
        return new Losses(lostBoardFrames.get(), lostHostFrames.get(), outbox.droppedMessages());
    }

    void status(String state, String detail) {
        outbox.add(Kind.STATUS, writer.status(new Status(state, detail, losses())));
    }

    void summary(Window window, int activeAlarms, List<Summary.Channel> channels) {
        outbox.add(Kind.SUMMARY, writer.summary(new Summary(window, losses(), activeAlarms, channels)));
    }

    void waveform(Waveform waveform, int pieceBytes) {
        outbox.addWaveform(writer.waveform(waveform, pieceBytes));
    }

    void event(Event event) {
        outbox.add(Kind.EVENT, writer.event(event));
    }

    void gap(Event.GapCause cause, long firstIndex, long frames, boolean exact, long micros) {
        (cause == Event.GapCause.BOARD ? lostBoardFrames : lostHostFrames).addAndGet(frames);
        event(Event.gap(cause, firstIndex, frames, exact, micros));
    }

    /** Notes runs that did not happen. Those within a second share one event. */
    void skipped(long dueMicros, long runs, String reason) {
        if (skippedRuns == 0) {
            firstSkippedMicros = dueMicros;
            skipReason = reason;
        }
        skippedRuns += runs;
    }

    /** Sends the skipped runs if it is time, and returns how long until it may be. */
    long step() {
        long waitNanos = SKIP_EVENT_NANOS - (clock.nanos() - lastSkipEventNanos);
        if (waitNanos <= 0) {
            flushSkips();
        }
        return skippedRuns == 0 ? Task.IDLE : waitNanos;
    }

    void flushSkips() {
        if (skippedRuns > 0) {
            event(Event.skipped(firstSkippedMicros, skippedRuns, skipReason));
            skippedRuns = 0;
            lastSkipEventNanos = clock.nanos();
        }
    }
}
