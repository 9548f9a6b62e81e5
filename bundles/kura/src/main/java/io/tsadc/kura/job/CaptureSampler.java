package io.tsadc.kura.job;

import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.kura.schedule.Schedule;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.kura.settings.Mode;
import io.tsadc.kura.settings.Timetable;
import io.tsadc.telemetry.Event;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes finite captures: on a schedule, on request, or on the external trigger. No failure ends the series. */
final class CaptureSampler implements Sampler {
    private static final long RETRY_NANOS = 2_000_000_000;

    private record Attempt(Capture capture, long dueMicros, Optional<Order> order) {}

    private final JobSettings job;
    private final Workbench bench;
    private final Evaluator evaluator;
    private final Schedule schedule;
    private final boolean armsItself;

    private @Nullable Attempt attempt;
    private boolean ready;
    private long notBeforeNanos;
    private String whyMissed = "";

    CaptureSampler(JobSettings job, Workbench bench, Evaluator evaluator) {
        this.job = job;
        this.bench = bench;
        this.evaluator = evaluator;
        this.schedule = job.timetable().newSchedule(bench.clock());
        this.armsItself = job.request().externalTrigger().isPresent();
        this.notBeforeNanos = bench.clock().nanos();
    }

    @Override
    public long step() {
        if (!ready && restNanos() <= 0) {
            check();
        }
        if (attempt != null && attempt.capture().isDone()) {
            Attempt ended = attempt;
            attempt = null;
            finish(ended);
        }
        Schedule.Due due = schedule.poll();
        long missed = due.missed() + (due.run() && attempt != null ? 1 : 0);
        if (missed > 0) {
            bench.reporter()
                    .skipped(
                            due.firstMicros(),
                            missed,
                            attempt == null ? whyMissed() : "the capture before had not ended");
        }
        whyMissed = "";
        if (attempt == null
                && (armsItself ? restNanos() <= 0 : due.run() || !bench.orders().isEmpty())) {
            begin();
        }
        long waitNanos = attempt == null && !armsItself && !bench.orders().isEmpty() ? 0 : schedule.nanosUntilDue();
        return !ready || (armsItself && attempt == null) ? Math.min(waitNanos, restNanos()) : waitNanos;
    }

    private String whyMissed() {
        return whyMissed.isEmpty() ? "the gateway was held up, or its clock was set forward" : whyMissed;
    }

    private long restNanos() {
        return notBeforeNanos - bench.clock().nanos();
    }

    /** Gives a status before the first capture, which may be far off. */
    private void check() {
        try {
            announceRunning(bench.acquisition().plan(job.request(), false).format());
        } catch (TsadcException e) {
            notBeforeNanos = bench.clock().nanos() + RETRY_NANOS;
            bench.announce().accept(Condition.of(e));
        }
    }

    private void announceRunning(Format format) {
        ready = true;
        Timetable timetable = job.timetable();
        String when = timetable.mode() == Mode.INTERVAL
                ? "every " + timetable.intervalMs() + " ms"
                : Settings.labelOf(timetable.mode());
        bench.announce().accept(Condition.running(format, when));
    }

    private void begin() {
        long dueMicros = bench.clock().epochMicros();
        Optional<Order> order = armsItself ? Optional.empty() : nextOrder();
        try {
            Capture capture = bench.acquisition().start(job.request(), job.samples());
            attempt = new Attempt(capture, dueMicros, order);
            capture.whenDone(bench.wake());
        } catch (TsadcException e) {
            // A refusal can be watched for without capturing.
            ready = false;
            fail(e, dueMicros);
        }
    }

    private Optional<Order> nextOrder() {
        return Optional.ofNullable(bench.orders().poll());
    }

    private void finish(Attempt ended) {
        try {
            Frames frames = ended.capture().await();
            announceRunning(frames.format());
            // An order for an external trigger waits for the edge, through any number of time-outs.
            evaluator.evaluate(frames, armsItself ? nextOrder() : ended.order());
            double restSeconds = job.trigger().level().holdOffSeconds()
                    - frames.count() / frames.format().rateHz();
            notBeforeNanos = bench.clock().nanos() + (long) (restSeconds * 1e9);
        } catch (TsadcException e) {
            fail(e, ended.dueMicros());
        }
    }

    private void fail(TsadcException failure, long dueMicros) {
        evaluator.interrupt();
        // A part of a window would give a wrong summary, so all of it counts as lost.
        switch (failure.code()) {
            case FIFO_OVERRUN -> bench.reporter().gap(Event.GapCause.BOARD, 0, job.samples(), true, dueMicros);
            case HOST_OVERRUN -> bench.reporter().gap(Event.GapCause.HOST, 0, job.samples(), true, dueMicros);
            default -> bench.reporter().skipped(dueMicros, 1, String.valueOf(failure.getMessage()));
        }
        if (failure.code() != ErrorCode.TIMED_OUT) {
            notBeforeNanos = bench.clock().nanos() + RETRY_NANOS;
            bench.announce().accept(Condition.of(failure));
        }
    }

    @Override
    public void suspend(String reason) {
        Attempt ended = attempt;
        attempt = null;
        if (ended != null) {
            ended.capture().cancel();
            bench.reporter().skipped(ended.dueMicros(), 1, reason);
        }
        evaluator.interrupt();
        ready = false;
        notBeforeNanos = bench.clock().nanos();
        whyMissed = reason;
    }
}
