package io.tsadc.kura.schedule;

import io.tsadc.hal.time.Clock;
import java.util.concurrent.TimeUnit;

/** Due at the first poll, and at whole intervals of monotonic time after that, so that lateness never adds up. */
public final class IntervalSchedule implements Schedule {
    private final Clock clock;
    private final long intervalNanos;
    private boolean begun;
    private long dueNanos;

    public IntervalSchedule(Clock clock, long intervalMs) {
        this.clock = clock;
        this.intervalNanos = TimeUnit.MILLISECONDS.toNanos(intervalMs);
    }

    @Override
    public Due poll() {
        if (!begun) {
            begun = true;
            dueNanos = clock.nanos();
        }
        long lateNanos = clock.nanos() - dueNanos;
        if (lateNanos < 0) {
            return Due.NOTHING;
        }
        long missed = lateNanos / intervalNanos;
        dueNanos += (missed + 1) * intervalNanos;
        return new Due(true, missed, clock.epochMicros() - lateNanos / 1000);
    }

    @Override
    public long nanosUntilDue() {
        return begun ? dueNanos - clock.nanos() : 0;
    }
}
