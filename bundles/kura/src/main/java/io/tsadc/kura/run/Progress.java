package io.tsadc.kura.run;

import io.tsadc.hal.time.Clock;
import io.tsadc.kura.supervision.StallTimer;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** When a run should next show progress. The job's worker writes it, and the supervisor reads it. */
final class Progress {
    private static final long NEVER_NANOS = TimeUnit.DAYS.toNanos(36_500);
    // Room for the engine to start a board, and for a busy gateway.
    private static final long MARGIN_NANOS = 3_000_000_000L;

    private final Clock clock;
    private final AtomicLong arrivals = new AtomicLong();
    private final StallTimer stall = new StallTimer();
    private volatile long framesDueNanos;
    private volatile long windowDueNanos;
    private volatile String overlapCause = "";
    private boolean overlapped;

    Progress(Clock clock) {
        this.clock = clock;
        expectNothing();
    }

    void expectNothing() {
        framesDueNanos = clock.nanos() + NEVER_NANOS;
        windowDueNanos = framesDueNanos;
    }

    /** Notes that the engine has done something, and when its next frame is due. */
    void expectFrames(double seconds) {
        arrivals.incrementAndGet();
        framesDueNanos = after(seconds);
    }

    void expectWindow(double seconds) {
        windowDueNanos = after(seconds) + MARGIN_NANOS;
    }

    // The board's clock may be 2 % slow before the engine objects.
    private long after(double seconds) {
        return clock.nanos() + (long) Math.min((double) NEVER_NANOS, seconds * 1.03e9);
    }

    void beginCapture() {
        overlapped = false;
    }

    /** Notes that the job's own capture kept it from the next. That lasts until a capture has ended in time. */
    void overlapped(String cause) {
        overlapped = true;
        overlapCause = cause;
    }

    void endCapture() {
        overlapCause = overlapped ? overlapCause : "";
    }

    void observe(long tickNanos) {
        stall.observe(arrivals.get(), clock.nanos() - framesDueNanos >= 0, tickNanos);
    }

    /** Returns for how long the engine has owed frames. */
    long stalledNanos() {
        return stall.stalledNanos();
    }

    /** Returns why the run delivers less than it should, although it is at work. */
    Optional<String> shortfall() {
        if (clock.nanos() - windowDueNanos >= 0) {
            return Optional.of(
                    "a window is overdue: if gaps keep cutting it short, remove their cause or use fewer samples");
        }
        return Optional.of(overlapCause).filter(cause -> !cause.isEmpty());
    }
}
