package io.tsadc.kura.run;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.acquisition.Stream;
import io.tsadc.acquisition.Windows;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.health.Health;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.kura.supervision.Backoff;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts one stream into windows. It keeps trying to open the stream, but a failure after the first frame is final. */
final class StreamSampler implements Sampler, Windows.Listener {
    private static final long FIRST_RETRY_NANOS = 500_000_000;
    private static final long LONGEST_RETRY_NANOS = 8_000_000_000L;

    // A run that gives frames and fails costs its events and alarms, where a refusal costs nothing.
    private static final long LONGEST_RESTART_NANOS = 16_000_000_000L;
    private static final int MAX_DOUBLINGS = 6;
    private static final long SLOW_START_NANOS = 2_000_000_000;
    private static final long STARVED_NANOS = 3_000_000_000L;
    private static final long LOOK_NANOS = 1_000_000_000;

    // The job must get to its other duties, or stop, even when it cannot keep up.
    private static final long READ_NANOS = 200_000_000;

    private enum Phase {
        /** There is no stream, and the next try must wait for its pause. */
        CLOSED,
        /** The stream is open, and has given no frames yet. */
        STARTING,
        READING,
        /** The run is ending, and its windows may be half done. */
        FINISHING
    }

    private final RunContext run;
    private final JobContext job;
    private final JobSettings settings;
    private final boolean triggered;
    private final Backoff restart;
    private final Backoff retry;
    private final QueueWatch queue;
    private final Gaps gaps;
    private Phase phase = Phase.CLOSED;
    private volatile @Nullable Stream stream;
    private volatile @Nullable StreamPosition position;
    private @Nullable Windows windows;
    private @Nullable TsadcException failure;
    private @Nullable Format described;
    private long readFrames;
    private long openedNanos;
    private boolean forced;

    /** Opens the stream at once, or after a pause that grows with the failures before this run. */
    StreamSampler(RunContext run, int failuresInARow) {
        this.run = run;
        this.job = run.job();
        this.settings = run.settings();
        this.triggered = settings.timetable().mode() == Mode.TRIGGERED;
        this.restart = new Backoff(job.clock(), FIRST_RETRY_NANOS, LONGEST_RESTART_NANOS);
        this.retry = new Backoff(job.clock(), FIRST_RETRY_NANOS, LONGEST_RETRY_NANOS);
        this.queue = new QueueWatch(job.clock());
        this.gaps = new Gaps(run);
        for (int i = 0; i < Math.min(failuresInARow, MAX_DOUBLINGS); i++) {
            restart.fail();
        }
    }

    @Override
    public long step() {
        Stream open = stream;
        try {
            if (open == null) {
                return openAfterPause();
            }
            if (read(open)) {
                return 0;
            }
            if (phase == Phase.STARTING) {
                explainSlowStart(open);
            }
            return phase == Phase.STARTING ? LOOK_NANOS : Task.IDLE;
        } catch (TsadcException e) {
            fail(e);
            return 0;
        }
    }

    private long openAfterPause() {
        long pauseNanos = Math.max(restart.nanosLeft(), retry.nanosLeft());
        if (pauseNanos == 0) {
            openedNanos = job.clock().nanos();
            Stream opened = job.acquisition().stream(settings.request(), settings.samples());
            stream = opened;
            phase = Phase.STARTING;
            opened.onArrival(job.wake());
            run.progress().expectFrames(run.firstFrameSeconds());
        }
        return pauseNanos;
    }

    private void explainSlowStart(Stream open) {
        Optional<String> holders = open.waitingFor();
        if (holders.isPresent()) {
            run.progress().expectFrames(run.firstFrameSeconds());
        }
        // After a failure, only frames show that the job is running again.
        boolean failed = restart.failing() || retry.failing();
        if (queue.standsStill(holders, STARVED_NANOS)) {
            run.announce(Condition.starved(holders.orElseThrow()));
        } else if (!failed && job.clock().nanos() - openedNanos >= SLOW_START_NANOS) {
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
            Objects.requireNonNull(position).advance(frames);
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
        position = new StreamPosition(job.clock(), first, openedNanos);
        describe(format);
        expectWindow();
        windows = triggered
                ? Windows.triggered(
                        format, settings.samples(), settings.trigger().level(), this)
                : Windows.backToBack(format, settings.samples(), this);
        phase = Phase.READING;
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
        run.pipeline().evaluate(window, run.nextRequest());
        expectWindow();
    }

    @Override
    public void onGap(Gap gap, int unfinishedFrames) {
        run.pipeline().interrupt();
        forced = false;
        if (triggered && unfinishedFrames > 0) {
            run.reporter().skipped(gap.startMicros(), 1, "a gap cut the triggered window short");
        }
        gaps.report(gap, triggered ? 0 : unfinishedFrames);
    }

    private void fail(TsadcException cause) {
        if (position != null) {
            failure = cause;
            return;
        }
        close();
        stream = null;
        phase = Phase.CLOSED;
        run.progress().expectNothing();
        retry.fail();
        run.announce(Condition.of(cause));
    }

    @Override
    public Optional<TsadcException> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public boolean stable() {
        return (double) readFrames * run.frameSeconds() * 1e9 >= (double) Health.HOLD_NANOS;
    }

    @Override
    public void recheckBudget() {
        try {
            job.acquisition().plan(settings.request(), true);
            restart.reset();
            retry.reset();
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
        boolean readAll = evaluate && phase == Phase.READING && evaluateBacklog(closed);
        phase = Phase.FINISHING;
        boolean endedOnFullHeap = skipToEnd(closed) == ErrorCode.OUT_OF_MEMORY;
        Optional<Gap> last = closed.gapAtEnd();
        long unfinished = readFrames - run.reporter().accountedFrames();
        if (endedOnFullHeap) {
            // The engine gave up before the run did, so only the clock knows how many frames were missed.
            abandon(reason);
        } else if (!readAll) {
            gaps.loseUpTo(readFrames + last.map(Gap::frames).orElse(0L), true);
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

    /** Counts the frames that are left in a closed stream, and returns what ended it. */
    private ErrorCode skipToEnd(Stream closed) {
        try {
            for (Frames frames = closed.poll(); frames != null; frames = closed.poll()) {
                readFrames = frames.firstIndex() + frames.count();
            }
            return ErrorCode.CANCELLED;
        } catch (TsadcException end) {
            return end.code();
        }
    }

    @Override
    public void abandon(String reason) {
        close();
        StreamPosition known = position;
        if (known != null) {
            gaps.loseUpTo(known.indexNow(), false);
        }
    }
}
