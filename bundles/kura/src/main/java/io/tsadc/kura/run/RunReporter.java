package io.tsadc.kura.run;

import io.tsadc.hal.time.Task;
import io.tsadc.kura.health.Trouble;
import io.tsadc.kura.publish.Priority;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Message;
import io.tsadc.telemetry.Summary;
import io.tsadc.telemetry.Waveform;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes one run's messages, and keeps what they have told: the windows, the indices and the raised alarms. Once the
 * run has ended it writes nothing more, even if a stuck thread comes back. Safe for any thread.
 */
final class RunReporter {
    private static final long SKIP_EVENT_NANOS = 1_000_000_000;

    private final JobContext job;
    private final JobWriter writer;
    private final Map<String, Event.Alarm> raised = new LinkedHashMap<>();

    private long windows;
    private long accountedFrames;
    private long unfinishedFrames;
    private long skippedRuns;
    private long firstSkippedMicros;
    private String skipReason = "";
    private long lastSkipEventNanos;
    private boolean ended;

    RunReporter(JobContext job, JobWriter writer) {
        this.job = job;
        this.writer = writer;
        this.lastSkipEventNanos = job.clock().nanos() - SKIP_EVENT_NANOS;
    }

    /** Returns the windows so far, which is the number of the next. */
    synchronized long windows() {
        return windows;
    }

    /** Returns the first index of the stream that is in no window or gap, and that no trigger has looked at. */
    synchronized long accountedFrames() {
        return accountedFrames;
    }

    synchronized void accountUpTo(long index) {
        accountedFrames = ended ? accountedFrames : Math.max(accountedFrames, index);
    }

    /** Notes the frames at the end of the run that were too few for a window. */
    synchronized void leaveUnfinished(long frames) {
        unfinishedFrames = frames;
    }

    /**
     * Counts a window, and publishes its summary if it has one.
     *
     * @param endIndex the index after it in its stream, or 0 for a finite capture
     */
    synchronized void window(long endIndex, @Nullable Supplier<Summary> summary) {
        if (ended) {
            return;
        }
        Supplier<Message> message = summary == null ? null : () -> writer.summary(summary.get());
        windows++;
        accountUpTo(endIndex);
        if (message != null) {
            job.outbox().add(Priority.SUMMARY, message);
        }
    }

    synchronized void waveform(Waveform waveform, int pieceBytes, Priority priority) {
        if (!ended) {
            job.outbox().addWaveform(priority, writer.waveform(waveform, pieceBytes));
        }
    }

    synchronized void event(Priority priority, Supplier<Event> event) {
        if (!ended) {
            job.outbox().add(priority, () -> writer.event(event.get()));
        }
    }

    /** Runs an action that an abandoned run must not take. */
    synchronized void unlessEnded(Runnable action) {
        if (!ended) {
            action.run();
        }
    }

    synchronized boolean ended() {
        return ended;
    }

    /** Notes a trouble that has just happened. */
    synchronized void note(Trouble trouble, String cause) {
        if (!ended) {
            job.health().note(trouble, cause);
        }
    }

    synchronized void raise(Event.Alarm alarm, long micros) {
        if (!ended) {
            try {
                raised.put(alarm.id(), alarm);
                event(Priority.ALARM, () -> Event.alarm(alarm, micros));
            } catch (RuntimeException | Error e) {
                // An alarm that nobody was told of must get no clear. The next run raises it.
                raised.remove(alarm.id());
                throw e;
            }
            job.alarms().add(writer.source(), alarm);
        }
    }

    /** Takes over the alarms from before a crash. One of another source, or that cannot be resumed, ends at once. */
    synchronized void inheritAlarms(Predicate<Event.Alarm> resume) {
        if (!ended) {
            for (RaisedAlarms.Raised one : job.alarms().takeInherited()) {
                raised.put(one.alarm().id(), one.alarm());
                if (!one.source().equals(writer.source()) || !resume.test(one.alarm())) {
                    endAlarm(one.alarm(), job.clock().epochMicros());
                }
            }
        }
    }

    private void endAlarm(Event.Alarm alarm, long micros) {
        event(Priority.ALARM, () -> Event.clearAtEnd(alarm, micros));
        forget(alarm);
    }

    private void forget(Event.Alarm alarm) {
        if (raised.remove(alarm.id()) != null) {
            job.alarms().remove(alarm.id());
        }
    }

    synchronized void clear(Event.Alarm alarm, long micros) {
        event(Priority.ALARM, () -> Event.clear(alarm, micros));
        forget(alarm);
    }

    synchronized List<String> raisedAlarms() {
        return List.copyOf(raised.keySet());
    }

    /** Reports frames that are missing from the stream, with an event from {@link Event#gap}. */
    synchronized void gap(Event.GapCause cause, long firstIndex, long frames, Supplier<Event> event) {
        if (!ended && frames > 0) {
            // The event comes first: if a full heap prevents it, the run's end still finds these frames unreported.
            event(Priority.EVENT, event);
            job.losses().add(cause, frames);
            accountUpTo(firstIndex + frames);
        }
    }

    /** Reports a finite capture that overran. A part of it would give a wrong summary, so all of it is lost. */
    synchronized void lostCapture(Event.GapCause cause, long frames, long micros) {
        if (!ended) {
            event(Priority.EVENT, () -> Event.gap(cause, 0, frames, true, micros));
            job.losses().add(cause, frames);
        }
    }

    /** Notes scheduled captures that did not happen. Those within a second share one event. */
    synchronized void skipped(long dueMicros, long runs, String reason) {
        if (skippedRuns == 0) {
            firstSkippedMicros = dueMicros;
            skipReason = reason;
        }
        skippedRuns += runs;
    }

    /** Sends the skipped captures if it is time, and returns how long until it may be. */
    synchronized long step() {
        long waitNanos = SKIP_EVENT_NANOS - (job.clock().nanos() - lastSkipEventNanos);
        if (waitNanos <= 0) {
            flushSkips();
        }
        return skippedRuns == 0 ? Task.IDLE : waitNanos;
    }

    private void flushSkips() {
        if (skippedRuns > 0) {
            event(Priority.EVENT, () -> Event.skipped(firstSkippedMicros, skippedRuns, skipReason));
            skippedRuns = 0;
            lastSkipEventNanos = job.clock().nanos();
        }
    }

    /** Clears the alarms that are still raised, and says how far the run got. It goes on where it was if it threw. */
    synchronized void end(String reason) {
        unlessEnded(() -> job.windows().forget(job.name()));
        flushSkips();
        long micros = job.clock().epochMicros();
        for (Event.Alarm alarm : List.copyOf(raised.values())) {
            endAlarm(alarm, micros);
        }
        long frames = accountedFrames + unfinishedFrames;
        if (windows > 0 || frames > 0) {
            event(Priority.EVENT, () -> Event.end(windows, frames, unfinishedFrames, reason, micros));
        }
        ended = true;
    }
}
