package io.tsadc.kura.run;

import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.kura.schedule.Schedule;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.telemetry.Event;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes finite captures: on a schedule, on request, or on the external trigger. No failure ends the series. */
final class CaptureSampler implements Sampler {
    private static final long RETRY_NANOS = 2_000_000_000;
    private static final long LOOK_NANOS = 1_000_000_000;
    // Taking turns on a board is normal. A longer wait is not.
    private static final long STARVED_NANOS = 3_000_000_000L;

    private final RunContext run;
    private final JobContext job;
    private final JobSettings settings;
    private final Schedule schedule;
    private final boolean externalTrigger;

    private volatile @Nullable Capture capture;
    // True from when a capture is due until it is in a summary, a gap or a skipped event.
    private volatile boolean owed;
    private volatile long dueMicros;
    private volatile long windowNumber;
    private Optional<CaptureRequest> request = Optional.empty();
    private long beganNanos;
    private int framesSeen;
    private boolean doubtful;
    private boolean starved;
    private boolean scheduled;
    private boolean overlapped;
    private boolean planned;
    private long notBeforeNanos;
    private String whyMissed;

    CaptureSampler(RunContext run, Schedule schedule, Run.Ending previous) {
        this.run = run;
        this.job = run.job();
        this.settings = run.settings();
        this.schedule = schedule;
        this.externalTrigger = settings.request().externalTrigger().isPresent();
        this.notBeforeNanos = job.clock().nanos();
        this.whyMissed = previous.reason();
        // After a stall, only a capture that gives frames shows that the job is running again.
        this.doubtful = previous.failuresInARow() > 0;
        this.planned = doubtful;
    }

    @Override
    public long step() {
        if (!planned && restNanos() <= 0) {
            plan();
        }
        Capture open = capture;
        long analysedFromMicros = Long.MAX_VALUE;
        if (open != null && open.isDone()) {
            analysedFromMicros = job.clock().epochMicros();
            collect(open);
        } else if (open != null) {
            follow(open);
        }
        boolean due = pollSchedule(analysedFromMicros);
        boolean requested = !externalTrigger && !job.requests().isEmpty();
        if (capture == null && (externalTrigger ? restNanos() <= 0 : due || requested)) {
            scheduled = due;
            begin();
        }
        long waitNanos = schedule.nanosUntilDue();
        if (capture != null) {
            return Math.min(waitNanos, LOOK_NANOS);
        }
        return requested ? 0 : !planned || externalTrigger ? Math.min(waitNanos, restNanos()) : waitNanos;
    }

    private long restNanos() {
        return notBeforeNanos - job.clock().nanos();
    }

    /** Gives a status before the first capture, which may be far off. */
    private void plan() {
        try {
            announceRunning(job.acquisition().plan(settings.request(), false).format());
        } catch (TsadcException e) {
            notBeforeNanos = job.clock().nanos() + RETRY_NANOS;
            run.announce(Condition.of(e));
        }
    }

    private void announceRunning(Format format) {
        planned = true;
        doubtful = false;
        starved = false;
        run.announce(Condition.running(format, settings.timetable()));
    }

    /** Reports the captures that it is too late for, and returns true if one is due now. */
    private boolean pollSchedule(long analysedFromMicros) {
        Schedule.Due due = schedule.poll();
        Capture open = capture;
        long missed = due.missed() + (due.run() && open != null ? 1 : 0);
        if (missed > 0 && open != null) {
            overlapped = true;
            skip(due, missed, open.waitingFor().orElse("the capture before had not ended"));
        } else if (missed > 0 && due.firstMicros() >= analysedFromMicros) {
            skip(due, missed, "the capture before was still being analysed");
        } else if (missed > 0) {
            run.reporter()
                    .skipped(
                            due.firstMicros(),
                            missed,
                            whyMissed.isEmpty() ? "the gateway was held up, or its clock was set forward" : whyMissed);
        }
        whyMissed = "";
        return due.run();
    }

    private void skip(Schedule.Due due, long missed, String cause) {
        run.reporter().skipped(due.firstMicros(), missed, cause);
        // A requested capture that takes the turn of a scheduled one is no fault of the schedule.
        if (scheduled) {
            run.progress().skipped(cause + "; allow more time between captures, or make them shorter");
        }
    }

    private void begin() {
        windowNumber = run.reporter().windows();
        owed = true;
        dueMicros = job.clock().epochMicros();
        beganNanos = job.clock().nanos();
        framesSeen = 0;
        overlapped = false;
        request = externalTrigger ? Optional.empty() : nextRequest();
        try {
            Capture started = job.acquisition().start(settings.request(), settings.samples());
            capture = started;
            started.whenDone(job.wake());
            expectFirstFrame();
        } catch (TsadcException e) {
            // A refusal can be watched for without capturing.
            planned = false;
            fail(e);
        }
    }

    private Optional<CaptureRequest> nextRequest() {
        return Optional.ofNullable(job.requests().poll());
    }

    private void expectFirstFrame() {
        double triggerSeconds =
                settings.request().externalTrigger().map(Duration::toMillis).orElse(0L) / 1e3;
        run.progress().expectFrames(triggerSeconds + run.firstFrameSeconds());
    }

    /** Tells a capture that waits for its turn from one that is under way, and from one that gets nothing. */
    private void follow(Capture open) {
        Optional<String> holders = open.waitingFor();
        if (holders.isPresent()) {
            expectFirstFrame();
            if (job.clock().nanos() - beganNanos >= STARVED_NANOS) {
                starved = true;
                run.announce(Condition.starved(holders.get()));
            }
        } else if (starved) {
            plan();
        }
        if (open.framesSoFar() != framesSeen) {
            framesSeen = open.framesSoFar();
            run.progress().expectFrames(run.frameSeconds());
            if (doubtful) {
                plan();
            }
        }
    }

    private void collect(Capture ended) {
        capture = null;
        run.progress().expectNothing();
        Frames frames;
        try {
            frames = ended.await();
        } catch (TsadcException e) {
            fail(e);
            return;
        }
        announceRunning(frames.format());
        // A request to a job with the external trigger waits for the edge, through any number of time-outs.
        run.pipeline().evaluate(frames, externalTrigger ? nextRequest() : request);
        owed = false;
        if (!overlapped) {
            run.progress().keptSchedule();
        }
        double restSeconds = settings.trigger().level().holdOffSeconds()
                - frames.count() / frames.format().rateHz();
        notBeforeNanos = job.clock().nanos() + (long) (restSeconds * 1e9);
    }

    private void fail(TsadcException failure) {
        run.pipeline().interrupt();
        switch (failure.code()) {
            case FIFO_OVERRUN -> run.reporter().lostCapture(Event.GapCause.BOARD, settings.samples(), dueMicros);
            case HOST_OVERRUN -> run.reporter().lostCapture(Event.GapCause.HOST, settings.samples(), dueMicros);
            default -> run.reporter().skipped(dueMicros, 1, String.valueOf(failure.getMessage()));
        }
        owed = false;
        if (failure.code() != ErrorCode.TIMED_OUT) {
            notBeforeNanos = job.clock().nanos() + RETRY_NANOS;
            run.announce(Condition.of(failure));
        }
    }

    @Override
    public Optional<TsadcException> failure() {
        return Optional.empty();
    }

    @Override
    public void finish(String reason, boolean evaluate) {
        abandon(reason);
    }

    @Override
    public void abandon(String reason) {
        Capture open = capture;
        if (open != null) {
            open.cancel();
        }
        if (owed && run.reporter().windows() == windowNumber) {
            run.reporter().skipped(dueMicros, 1, reason);
        }
        owed = false;
    }
}
