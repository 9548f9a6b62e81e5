package io.tsadc.kura.run;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.acquisition.Stream;
import io.tsadc.acquisition.Windows;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.telemetry.Event;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts one stream into windows. It keeps trying to open the stream, but a failure after the first frame is final. */
final class StreamSampler implements Sampler, Windows.Listener {
    private static final long FIRST_RETRY_NANOS = 500_000_000;
    private static final int MAX_DOUBLINGS = 5;
    private static final long LONGEST_RETRY_NANOS = 8_000_000_000L;
    private static final long SLOW_START_NANOS = 2_000_000_000;
    private static final long LOOK_NANOS = 1_000_000_000;
    // The job must get to its other duties, or stop, even when it cannot keep up.
    private static final long READ_NANOS = 200_000_000;

    private final RunContext run;
    private final JobContext job;
    private final JobSettings settings;
    private final boolean triggered;

    private volatile @Nullable Stream stream;
    private volatile @Nullable Position position;
    private @Nullable Windows windows;
    private @Nullable TsadcException failure;
    private @Nullable Format described;
    private long readFrames;
    private long openAtNanos;
    private long retryNanos = FIRST_RETRY_NANOS;
    private boolean forced;
    private boolean endedOnFullHeap;

    /** Where the stream began, from which the clock gives the time of any index. */
    private record Position(long firstNanos, double rateHz) {}

    /** Opens the stream at once, or after a pause that grows with the failures before this run. */
    StreamSampler(RunContext run, int failuresInARow) {
        this.run = run;
        this.job = run.job();
        this.settings = run.settings();
        this.triggered = settings.timetable().mode() == Mode.TRIGGERED;
        this.openAtNanos = job.clock().nanos();
        for (int i = 0; i < Math.min(failuresInARow, MAX_DOUBLINGS); i++) {
            backOff();
        }
    }

    private void backOff() {
        openAtNanos = job.clock().nanos() + retryNanos;
        retryNanos = Math.min(LONGEST_RETRY_NANOS, retryNanos * 2);
    }

    @Override
    public long step() {
        long sinceOpenNanos = job.clock().nanos() - openAtNanos;
        if (sinceOpenNanos < 0) {
            return -sinceOpenNanos;
        }
        try {
            Stream open = stream;
            if (open == null) {
                open();
                return 0;
            }
            if (read(open)) {
                return 0;
            }
            if (windows == null && sinceOpenNanos >= SLOW_START_NANOS) {
                explainSlowStart(open);
            }
            return windows == null ? LOOK_NANOS : Task.IDLE;
        } catch (TsadcException e) {
            fail(e);
            return 0;
        }
    }

    private void open() {
        openAtNanos = job.clock().nanos();
        Stream opened = job.acquisition().stream(settings.request(), settings.samples());
        stream = opened;
        opened.onArrival(job.wake());
        run.progress().expectFrames(run.firstFrameSeconds());
    }

    private void explainSlowStart(Stream open) {
        Optional<String> holders = open.waitingFor();
        if (holders.isPresent()) {
            run.progress().expectFrames(run.firstFrameSeconds());
            run.announce(Condition.starved(holders.get()));
        } else if (retryNanos == FIRST_RETRY_NANOS) {
            // After a failure, only frames show that the job is running again.
            run.announce(Condition.running(
                    job.acquisition().plan(settings.request(), true).format(), settings.timetable()));
        }
    }

    /** Returns true if there may be more. */
    private boolean read(Stream open) {
        long startNanos = job.clock().nanos();
        do {
            Frames frames = open.poll();
            if (frames == null) {
                return false;
            }
            readFrames = frames.firstIndex() + frames.count();
            // After a gap, a filter gives nothing until it has settled again.
            run.progress().expectFrames(run.firstFrameSeconds());
            Windows cutter = windows == null ? begin(frames) : windows;
            if (!forced && !job.requests().isEmpty()) {
                forced = true;
                cutter.triggerNow();
            }
            run.pipeline().accept(frames, cutter);
            if (triggered) {
                run.reporter().accountUpTo(readFrames - cutter.unfinishedFrames());
            }
        } while (job.clock().nanos() - startNanos < READ_NANOS);
        return true;
    }

    private Windows begin(Frames first) {
        Format format = first.format();
        long ageNanos = Math.max(0, job.clock().epochMicros() - first.startMicros()) * 1000;
        position = new Position(Math.max(openAtNanos, job.clock().nanos() - ageNanos), format.rateHz());
        describe(format);
        expectWindow();
        windows = triggered
                ? Windows.triggered(
                        format, settings.samples(), settings.trigger().level(), this)
                : Windows.backToBack(format, settings.samples(), this);
        return windows;
    }

    // The format changes when another stream makes the board scan faster or wider.
    private void describe(Format format) {
        if (!format.equals(described)) {
            described = format;
            run.announce(Condition.running(format, settings.timetable()));
        }
    }

    private void expectWindow() {
        if (!triggered) {
            run.progress().expectWindow(settings.samples() * run.frameSeconds());
        }
    }

    @Override
    public void onWindow(Frames window) {
        forced = false;
        describe(window.format());
        run.pipeline().evaluate(window, Optional.ofNullable(job.requests().poll()));
        expectWindow();
    }

    @Override
    public void onGap(Gap gap, int unfinishedFrames) {
        run.pipeline().interrupt();
        forced = false;
        if (triggered && unfinishedFrames > 0) {
            run.reporter().skipped(gap.startMicros(), 1, "a gap cut the triggered window short");
        }
        // An unfinished window is in no summary either, so that summaries and gaps together cover every index.
        long unfinished = triggered ? 0 : unfinishedFrames;
        long index = gap.firstIndex() - unfinished;
        long hostFrames = gap.hostFrames() == 0 ? 0 : gap.hostFrames() + unfinished;
        long boardFrames = gap.frames() + unfinished - hostFrames;
        long micros = gap.startMicros() - Math.round((double) unfinished * 1e6 * run.frameSeconds());
        run.reporter().gap(Event.GapCause.HOST, index, hostFrames, true, micros);
        run.reporter().gap(Event.GapCause.BOARD, index + hostFrames, boardFrames, false, micros);
    }

    private void fail(TsadcException cause) {
        if (position != null) {
            failure = cause;
            return;
        }
        close();
        stream = null;
        run.progress().expectNothing();
        backOff();
        run.announce(Condition.of(cause));
    }

    @Override
    public Optional<TsadcException> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void recheckBudget() {
        try {
            job.acquisition().plan(settings.request(), true);
            openAtNanos = stream == null ? job.clock().nanos() : openAtNanos;
        } catch (TsadcException e) {
            fail(e);
        }
    }

    private void close() {
        Stream open = stream;
        if (open != null) {
            open.close();
        }
    }

    @Override
    public void finish(String reason, boolean evaluate) {
        close();
        Stream closed = stream;
        // Frames that the run never looked at may be from the next bus, and had no indices of this run yet.
        if (closed == null || readFrames == 0) {
            return;
        }
        Windows cutter = windows;
        boolean readAll = evaluate && cutter != null && evaluateBacklog(closed);
        // A second call, after this one has thrown, must not use windows that may be half done.
        windows = null;
        for (Frames frames = remaining(closed); frames != null; frames = remaining(closed)) {
            readFrames = frames.firstIndex() + frames.count();
        }
        Optional<Gap> last = closed.gapAtEnd();
        long unfinished = readFrames - run.reporter().accountedFrames();
        if (endedOnFullHeap) {
            // The engine gave up before the run did, so only the clock knows how many frames were missed.
            abandon(reason);
        } else if (!readAll) {
            loseUpTo(readFrames + last.map(Gap::frames).orElse(0L), true);
        } else if (last.isPresent()) {
            onGap(last.get(), (int) unfinished);
        } else {
            run.reporter().leaveUnfinished(unfinished);
            if (triggered && unfinished > 0) {
                run.reporter().skipped(job.clock().epochMicros(), 1, reason);
            }
        }
        readFrames = 0;
    }

    /** Returns false if the backlog is too long to finish now. */
    private boolean evaluateBacklog(Stream closed) {
        try {
            return !read(closed);
        } catch (TsadcException end) {
            return true;
        }
    }

    private @Nullable Frames remaining(Stream closed) {
        try {
            return closed.poll();
        } catch (TsadcException end) {
            endedOnFullHeap = end.code() == ErrorCode.OUT_OF_MEMORY;
            return null;
        }
    }

    @Override
    public void abandon(String reason) {
        close();
        Position start = position;
        if (start != null) {
            loseUpTo((long) ((double) (job.clock().nanos() - start.firstNanos()) / 1e9 * start.rateHz()), false);
        }
    }

    private void loseUpTo(long endIndex, boolean exact) {
        long firstIndex = run.reporter().accountedFrames();
        long frames = endIndex - firstIndex;
        long micros = job.clock().epochMicros() - Math.round((double) frames * 1e6 * run.frameSeconds());
        run.reporter().gap(Event.GapCause.HOST, firstIndex, frames, exact, micros);
    }
}
