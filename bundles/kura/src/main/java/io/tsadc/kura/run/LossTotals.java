package io.tsadc.kura.run;

import io.tsadc.kura.publish.Outbox;
import io.tsadc.kura.state.Entries;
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
    private final Entries<Double> file;
    private final AtomicLong boardFrames = new AtomicLong();
    private final AtomicLong hostFrames = new AtomicLong();
    private volatile Losses inherited = Losses.NONE;

    public LossTotals(String job, Outbox outbox, Entries<Double> file) {
        this.job = job;
        this.outbox = outbox;
        this.file = file;
        Map<String, Double> read = file.takeInherited(job);
        inherit(read.isEmpty() ? file.get(job) : read);
    }

    /** Adds an entry. One comes late if the state folder does. */
    private synchronized void inherit(Map<String, Double> saved) {
        inherited = new Losses(
                inherited.boardFrames() + count(saved, "board"),
                inherited.hostFrames() + count(saved, "host"),
                inherited.uplinkMessages() + count(saved, "uplink"));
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
        inherit(file.takeInherited(job));
        if (!file.get(job).isEmpty() && outbox.reportedLosses().equals(now())) {
            file.put(job, Map.of());
        }
    }

    /** Notes in the state file what no message has told yet, with the messages that still wait, and returns it. */
    public Losses saveUnreported() {
        inherit(file.takeInherited(job));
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
