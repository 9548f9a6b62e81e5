package io.tsadc.kura.schedule;

import io.tsadc.hal.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

/** Follows a cron expression on the wall clock, which a time service may step. */
public final class CronSchedule implements Schedule {
    /** A wall clock that shows less has not been set. */
    public static final Instant EARLIEST_SET_CLOCK = Instant.parse("2024-01-01T00:00:00Z");

    private static final long LOOK_NANOS = 1_000_000_000;
    private static final Duration TOO_LATE = Duration.ofMinutes(1);
    // A smaller step back must not run the same time twice.
    private static final Duration STEP_BACK = Duration.ofSeconds(5);
    // A gateway without a battery wakes decades in the past.
    private static final int MAX_COUNTED = 10_000;

    private final Clock clock;
    private final Cron cron;
    private Instant lastSeen = Instant.MAX;
    private Instant due = Instant.MAX;

    public CronSchedule(Clock clock, Cron cron) {
        this.clock = clock;
        this.cron = cron;
    }

    @Override
    public Due poll() {
        Instant now = now(clock);
        if (now.plus(STEP_BACK).isBefore(lastSeen)) {
            due = after(now);
        }
        lastSeen = now;
        if (due.isAfter(now)) {
            return Due.NOTHING;
        }
        long firstMicros = due.toEpochMilli() * 1000;
        boolean run = !after(now.minus(TOO_LATE)).isAfter(now);
        long passed = 0;
        for (; !due.isAfter(now) && passed < MAX_COUNTED; passed++) {
            due = after(due);
        }
        due = after(now);
        return new Due(run, run ? passed - 1 : passed, firstMicros);
    }

    @Override
    public long nanosUntilDue() {
        Instant now = now(clock);
        return due.isAfter(now.plusNanos(LOOK_NANOS))
                ? LOOK_NANOS
                : TimeUnit.NANOSECONDS.convert(Duration.between(now, due));
    }

    private Instant after(Instant time) {
        return cron.after(time).orElse(Instant.MAX);
    }

    public static Instant now(Clock clock) {
        return Instant.EPOCH.plus(clock.epochMicros(), ChronoUnit.MICROS);
    }
}
