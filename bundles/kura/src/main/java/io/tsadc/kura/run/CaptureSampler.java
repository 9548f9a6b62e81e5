package io.tsadc.kura.run;

import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.schedule.Schedule;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.kura.supervision.Backoff;
import io.tsadc.telemetry.Event;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes finite captures: on a schedule, on request, or on the external trigger. No failure ends the series. */
final class CaptureSampler implements Sampler {
    private static final long REST_NANOS = 2_000_000_000;
    private static final long LONGEST_RETRY_NANOS = 300_000_000_000L;
    private static final long LOOK_NANOS = 1_000_000_000;

    // Taking turns on a board is normal. These are the longest waits for one holder, if no capture is missed sooner.
    private static final long SCHEDULED_WAIT_NANOS = 60_000_000_000L;
    private static final long OTHER_WAIT_NANOS = 10_000_000_000L;

    /** What was last said about the job, and so what it takes to say that it is running. */
    private enum Standing {
        RUNNING,
        /** The engine must agree to a plan. */
        UNCHECKED,
        /** Its capture must get its turn. */
        STARVED,
        /** A capture must give frames. */
        STALLED,
        /** A capture must be completed. */
        FAILED
    }

    private enum Cause {
        SCHEDULE,
        RETRY,
        REQUEST,
        TRIGGER
    }

    /** A capture from when it is due until it is in a summary, a gap or a skipped event. */
    private record Owed(Cause cause, long dueMicros, long windowNumber, Optional<CaptureRequest> request) {}

    private final RunContext run;
    private final JobContext job;
    private final JobSettings settings;
    private final Schedule schedule;
    private final boolean externalTrigger;
    private final Backoff retry;
    private final QueueWatch queue;
    private final Skips skips;
    private volatile @Nullable Owed owed;
    private volatile @Nullable Capture capture;
    private Standing standing;
    private int framesSeen;
    private long restUntilNanos;

    CaptureSampler(RunContext run, Schedule schedule, Run.Ending previous) {
        this.run = run;
        this.job = run.job();
        this.settings = run.settings();
        this.schedule = schedule;
        this.externalTrigger = settings.request().externalTrigger().isPresent();
        this.retry = new Backoff(job.clock(), REST_NANOS, LONGEST_RETRY_NANOS);
        this.queue = new QueueWatch(job.clock());
        this.restUntilNanos = job.clock().nanos();
        this.skips = new Skips(run, previous.reason());
        boolean stalled = previous.failuresInARow() > 0 && settings.timetable().mode() != Mode.MANUAL;
        this.standing = stalled ? Standing.STALLED : Standing.UNCHECKED;
        if (stalled && !externalTrigger) {
            retry.fail();
        }
    }

    @Override
    public long step() {
        if (standing == Standing.UNCHECKED && restNanos() <= 0) {
            plan();
        }
        Capture open = capture;
        Owed current = owed;
        long analysedFromMicros = Long.MAX_VALUE;
        if (open != null && current != null && open.isDone()) {
            analysedFromMicros = job.clock().epochMicros();
            collect(open, current);
        } else if (open != null && current != null) {
            follow(open, current.cause());
        }
        if (run.reporter().ended()) {
            // The run was taken from this thread meanwhile, and the schedule is its successor's.
            return Task.IDLE;
        }
        boolean due = pollSchedule(analysedFromMicros, current != null && current.cause() != Cause.REQUEST);
        if (capture == null) {
            causeOfNext(due).ifPresent(this::begin);
        }
        return Math.min(schedule.nanosUntilDue(), capture == null ? idleNanos() : LOOK_NANOS);
    }

    private Optional<Cause> causeOfNext(boolean due) {
        if (externalTrigger) {
            return restNanos() <= 0 ? Optional.of(Cause.TRIGGER) : Optional.empty();
        }
        if (due || !job.requests().isEmpty()) {
            return Optional.of(due ? Cause.SCHEDULE : Cause.REQUEST);
        }
        return retry.failing() && retry.nanosLeft() == 0 ? Optional.of(Cause.RETRY) : Optional.empty();
    }

    private long idleNanos() {
        if (!externalTrigger && !job.requests().isEmpty()) {
            return 0;
        }
        return Math.min(
                externalTrigger || standing == Standing.UNCHECKED ? restNanos() : Task.IDLE,
                retry.failing() ? retry.nanosLeft() : Task.IDLE);
    }

    private long restNanos() {
        return restUntilNanos - job.clock().nanos();
    }

    /** Gives a status before the first capture, which may be far off. */
    private void plan() {
        try {
            announceRunning(job.acquisition().plan(settings.request(), false).format());
        } catch (TsadcException e) {
            announceFailure(e, Standing.UNCHECKED);
        }
    }

    private void announceRunning(Format format) {
        standing = Standing.RUNNING;
        run.announce(Condition.running(format, settings.timetable()));
    }

    private void announceFailure(TsadcException failure, Standing next) {
        standing = next;
        restUntilNanos = job.clock().nanos() + REST_NANOS;
        run.announce(Condition.of(failure));
    }

    private void announceStarved(String holders) {
        standing = Standing.STARVED;
        run.announce(Condition.starved(holders));
    }

    /**
     * Reports the captures that it is too late for, and returns true if one is due now.
     *
     * @param blame false if a requested capture is in the way, which is no fault of the schedule
     */
    private boolean pollSchedule(long analysedFromMicros, boolean blame) {
        Schedule.Due due = schedule.poll();
        Capture open = capture;
        Owed current = owed;
        long missed = due.missed();
        if (due.run() && current != null && current.cause() == Cause.RETRY) {
            // A second try that is under way stands for the capture that is due.
            owed = new Owed(Cause.SCHEDULE, due.firstMicros(), current.windowNumber(), current.request());
        } else if (due.run() && open != null) {
            missed++;
        }
        Optional<String> holders = open == null ? Optional.empty() : open.waitingFor();
        if (missed > 0 && holders.isPresent()) {
            skips.starved(due.firstMicros(), missed, holders.get());
            announceStarved(holders.get());
        } else if (missed > 0 && (open != null || due.firstMicros() >= analysedFromMicros)) {
            skips.overlapped(due.firstMicros(), missed, open == null, blame);
        } else {
            skips.absent(due.firstMicros(), missed);
        }
        return due.run();
    }

    private void begin(Cause cause) {
        long windowNumber = run.reporter().windows();
        long micros = job.clock().epochMicros();
        Owed begun = new Owed(cause, micros, windowNumber, externalTrigger ? Optional.empty() : run.nextRequest());
        owed = begun;
        framesSeen = 0;
        queue.reset();
        run.progress().beginCapture();
        try {
            Capture started = job.acquisition().start(settings.request(), settings.samples());
            capture = started;
            started.whenDone(job.wake());
            expectFirstFrame();
        } catch (TsadcException e) {
            // A refusal can be watched for without capturing.
            fail(e, begun, Standing.UNCHECKED);
        }
    }

    private void expectFirstFrame() {
        double triggerSeconds =
                settings.request().externalTrigger().map(Duration::toMillis).orElse(0L) / 1e3;
        run.progress().expectFrames(triggerSeconds + run.firstFrameSeconds());
    }

    /** Tells a capture that waits for its turn from one that is under way, and from one that gets nothing. */
    private void follow(Capture open, Cause cause) {
        Optional<String> holders = open.waitingFor();
        if (holders.isPresent()) {
            expectFirstFrame();
        }
        boolean scheduled = cause == Cause.SCHEDULE || cause == Cause.RETRY;
        if (queue.standsStill(holders, scheduled ? SCHEDULED_WAIT_NANOS : OTHER_WAIT_NANOS)) {
            announceStarved(holders.orElseThrow());
        } else if (holders.isEmpty() && standing == Standing.STARVED) {
            plan();
        }
        if (open.framesSoFar() != framesSeen) {
            framesSeen = open.framesSoFar();
            run.progress().expectFrames(run.frameSeconds());
            if (standing == Standing.STALLED) {
                plan();
            }
        }
    }

    private void collect(Capture ended, Owed made) {
        capture = null;
        run.progress().expectNothing();
        Frames frames;
        try {
            frames = ended.await();
        } catch (TsadcException e) {
            // Nothing follows a request that could show that the job is running again.
            fail(e, made, made.cause() == Cause.REQUEST && !retry.failing() ? Standing.UNCHECKED : Standing.FAILED);
            return;
        }
        announceRunning(frames.format());
        // A request to a job with the external trigger waits for the edge, through any number of time-outs.
        run.pipeline().evaluate(frames, externalTrigger ? run.nextRequest() : made.request());
        owed = null;
        run.progress().endCapture();
        retry.reset();
        if (made.cause() == Cause.SCHEDULE && run.pipeline().failedWindows() == 1) {
            retry.fail();
        }
        double restSeconds = settings.trigger().level().holdOffSeconds()
                - frames.count() / frames.format().rateHz();
        restUntilNanos = job.clock().nanos() + (long) (restSeconds * 1e9);
    }

    private void fail(TsadcException failure, Owed lost, Standing next) {
        run.pipeline().interrupt();
        if (failure.code() == ErrorCode.FIFO_OVERRUN || failure.code() == ErrorCode.HOST_OVERRUN) {
            Event.GapCause where =
                    failure.code() == ErrorCode.FIFO_OVERRUN ? Event.GapCause.BOARD : Event.GapCause.HOST;
            run.reporter().lostCapture(where, settings.samples(), lost.dueMicros());
        } else if (lost.cause() != Cause.RETRY) {
            run.reporter().skipped(lost.dueMicros(), 1, String.valueOf(failure.getMessage()));
        }
        owed = null;
        if (lost.cause() == Cause.SCHEDULE || lost.cause() == Cause.RETRY) {
            retry.fail();
        }
        if (failure.code() != ErrorCode.TIMED_OUT) {
            // The next edge may be weeks away.
            announceFailure(failure, externalTrigger ? Standing.UNCHECKED : next);
        } else if (standing == Standing.STALLED) {
            plan();
        }
    }

    @Override
    public void finish(String reason, boolean evaluate) {
        abandon(reason);
    }

    @Override
    public void abandon(String reason) {
        Capture open = capture;
        Owed current = owed;
        if (open != null) {
            open.cancel();
        }
        if (current != null && current.cause() != Cause.RETRY && run.reporter().windows() == current.windowNumber()) {
            run.reporter().skipped(current.dueMicros(), 1, reason);
        }
        owed = null;
    }
}
