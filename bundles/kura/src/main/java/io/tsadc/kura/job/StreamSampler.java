package io.tsadc.kura.job;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.acquisition.Stream;
import io.tsadc.acquisition.Windows;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.telemetry.Event;
import io.tsadc.telemetry.Status;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into windows, and opens it again after any failure. */
final class StreamSampler implements Sampler, Windows.Listener {
    private static final long FIRST_RETRY_NANOS = 500_000_000;
    private static final long LONGEST_RETRY_NANOS = 8_000_000_000L;
    private static final long BACKLOG_NANOS = 200_000_000;
    private static final long SLOW_START_NANOS = 2_000_000_000;
    // The job must get to its other duties even when it cannot keep up.
    private static final int BLOCKS_A_STEP = 100;

    private final JobSettings job;
    private final Workbench bench;
    private final Evaluator evaluator;
    private final boolean triggered;

    private @Nullable Stream stream;
    private @Nullable Windows windows;
    private long openAtNanos;
    private long retryNanos = FIRST_RETRY_NANOS;
    private boolean forced;

    StreamSampler(JobSettings job, Workbench bench, Evaluator evaluator) {
        this.job = job;
        this.bench = bench;
        this.evaluator = evaluator;
        this.triggered = job.timetable().mode() == Mode.TRIGGERED;
        this.openAtNanos = bench.clock().nanos();
    }

    @Override
    public long step() {
        long sinceOpenNanos = bench.clock().nanos() - openAtNanos;
        if (sinceOpenNanos < 0) {
            return -sinceOpenNanos;
        }
        try {
            if (stream == null) {
                openAtNanos += sinceOpenNanos;
                stream = bench.acquisition().stream(job.request(), job.samples());
                stream.onArrival(bench.wake());
                return 0;
            }
            if (read(stream)) {
                return 0;
            }
        } catch (TsadcException e) {
            fail(e);
            return 0;
        }
        if (windows == null && sinceOpenNanos >= SLOW_START_NANOS) {
            bench.announce().accept(new Condition(Status.WAITING, "earlier captures still use the board or the bus"));
        }
        return windows == null ? SLOW_START_NANOS : Task.IDLE;
    }

    /** Returns true if there may be more. */
    private boolean read(Stream open) {
        for (int i = 0; i < BLOCKS_A_STEP; i++) {
            Frames frames = open.poll();
            if (frames == null) {
                return false;
            }
            Windows cutter = windows == null ? begin(frames.format()) : windows;
            if (!forced && !bench.orders().isEmpty()) {
                forced = true;
                cutter.triggerNow();
            }
            cutter.accept(frames);
        }
        return true;
    }

    private Windows begin(Format format) {
        bench.reporter().startStream();
        bench.announce()
                .accept(Condition.running(
                        format, Settings.labelOf(job.timetable().mode())));
        windows = triggered
                ? Windows.triggered(format, job.samples(), job.trigger().level(), this)
                : Windows.backToBack(format, job.samples(), this);
        return windows;
    }

    @Override
    public void onWindow(Frames window) {
        retryNanos = FIRST_RETRY_NANOS;
        forced = false;
        evaluator.evaluate(window, Optional.ofNullable(bench.orders().poll()));
    }

    @Override
    public void onGap(Gap gap, int unfinishedFrames) {
        evaluator.interrupt();
        forced = false;
        if (triggered && unfinishedFrames > 0) {
            bench.reporter().skipped(gap.startMicros(), 1, "a gap cut the triggered window short");
        }
        // An unfinished window is in no summary either, so that summaries and gaps together cover every index.
        long unfinished = triggered ? 0 : unfinishedFrames;
        long index = gap.firstIndex() - unfinished;
        long hostFrames = gap.hostFrames() == 0 ? 0 : gap.hostFrames() + unfinished;
        long boardFrames = gap.frames() + unfinished - hostFrames;
        long micros = gap.startMicros()
                - Math.round((double) unfinished * 1e6 / job.request().rateHz());
        if (hostFrames > 0) {
            bench.reporter().gap(Event.GapCause.HOST, index, hostFrames, true, micros);
        }
        if (boardFrames > 0) {
            bench.reporter().gap(Event.GapCause.BOARD, index + hostFrames, boardFrames, false, micros);
        }
    }

    private void fail(TsadcException failure) {
        close();
        openAtNanos = bench.clock().nanos() + retryNanos;
        retryNanos = Math.min(LONGEST_RETRY_NANOS, retryNanos * 2);
        bench.announce().accept(Condition.of(failure));
    }

    @Override
    public void recheckBudget() {
        try {
            bench.acquisition().plan(job.request(), true);
            openAtNanos = stream == null ? bench.clock().nanos() : openAtNanos;
        } catch (TsadcException e) {
            fail(e);
        }
    }

    @Override
    public void suspend(String reason) {
        close();
        openAtNanos = bench.clock().nanos();
        retryNanos = FIRST_RETRY_NANOS;
    }

    private void close() {
        Stream open = stream;
        Windows cutter = windows;
        stream = null;
        windows = null;
        if (open != null) {
            open.close();
        }
        if (open != null && cutter != null) {
            finishBacklog(open, cutter);
        }
        forced = false;
        evaluator.interrupt();
    }

    /** Evaluates what a closed stream still holds, and counts as lost what would keep the stop waiting. */
    private void finishBacklog(Stream closed, Windows cutter) {
        long startNanos = bench.clock().nanos();
        Frames frames = rest(closed);
        for (; frames != null && bench.clock().nanos() - startNanos < BACKLOG_NANOS; frames = rest(closed)) {
            cutter.accept(frames);
        }
        if (frames != null) {
            long firstIndex =
                    frames.firstIndex() - frames.gapBefore().map(Gap::frames).orElse(0L);
            long micros = frames.startMicros();
            long endIndex = firstIndex;
            for (; frames != null; frames = rest(closed)) {
                endIndex = frames.firstIndex() + frames.count();
            }
            bench.reporter().gap(Event.GapCause.HOST, firstIndex, endIndex - firstIndex, true, micros);
        }
    }

    private static @Nullable Frames rest(Stream closed) {
        try {
            return closed.poll();
        } catch (TsadcException end) {
            return null;
        }
    }
}
