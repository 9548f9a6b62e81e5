package io.tsadc.kura.run;

import io.tsadc.kura.publish.Outbox;
import io.tsadc.kura.state.StateFile;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Losses;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A job's running totals of what it lost. What it could not report is kept in a state file, so that the next job of
 * its name starts from there. Safe for any thread.
 */
public final class LossTotals {
    private final String job;
    private final Outbox outbox;
    private final StateFile file;
    private final Losses inherited;
    private final AtomicLong boardFrames = new AtomicLong();
    private final AtomicLong hostFrames = new AtomicLong();

    public LossTotals(String job, Outbox outbox, StateFile file) {
        this.job = job;
        this.outbox = outbox;
        this.file = file;
        Map<String, Double> saved = file.get(job);
        this.inherited = new Losses(count(saved, "board"), count(saved, "host"), count(saved, "uplink"));
    }

    private static long count(Map<String, Double> saved, String name) {
        return Math.max(0, saved.getOrDefault(name, 0.0).longValue());
    }

    void add(Event.GapCause cause, long frames) {
        (cause == Event.GapCause.BOARD ? boardFrames : hostFrames).addAndGet(frames);
    }

    /** Returns the totals, which begin at what was inherited. */
    public Losses now() {
        return new Losses(
                inherited.boardFrames() + boardFrames.get(),
                inherited.hostFrames() + hostFrames.get(),
                inherited.uplinkMessages() + outbox.droppedMessages());
    }

    /** Returns what the job before this one could not report. */
    public Losses inherited() {
        return inherited;
    }

    /** Takes the job's entry out of the state file once a message has told the totals. */
    public void forgetIfReported() {
        if (!file.get(job).isEmpty() && outbox.reportedLosses().equals(now())) {
            file.put(job, Map.of());
        }
    }

    /** Notes in the state file what no message has told yet, with the messages that still wait, and returns it. */
    public Losses saveUnreported() {
        Losses reported = outbox.reportedLosses();
        Losses all = now();
        Losses rest = new Losses(
                all.boardFrames() - reported.boardFrames(),
                all.hostFrames() - reported.hostFrames(),
                all.uplinkMessages() - reported.uplinkMessages() + outbox.waitingMessages());
        file.put(
                job,
                rest.equals(Losses.NONE)
                        ? Map.of()
                        : Map.of(
                                "board", (double) rest.boardFrames(),
                                "host", (double) rest.hostFrames(),
                                "uplink", (double) rest.uplinkMessages()));
        return rest;
    }
}
