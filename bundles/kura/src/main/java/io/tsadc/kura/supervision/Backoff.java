package io.tsadc.kura.supervision;

import io.tsadc.hal.time.Clock;

/** A pause that doubles with each failure in a row. For one thread. */
public final class Backoff {
    private final Clock clock;
    private final long firstNanos;
    private final long longestNanos;
    private long pauseNanos;
    private long failedNanos;

    public Backoff(Clock clock, long firstNanos, long longestNanos) {
        this.clock = clock;
        this.firstNanos = firstNanos;
        this.longestNanos = longestNanos;
    }

    /** Begins the next pause. */
    public void fail() {
        failedNanos = clock.nanos();
        pauseNanos = Math.min(longestNanos, Math.max(firstNanos, 2 * pauseNanos));
    }

    public void reset() {
        pauseNanos = 0;
    }

    /** Returns true if there has been a failure since the last reset. */
    public boolean failing() {
        return pauseNanos > 0;
    }

    /** Returns what is left of the pause, or 0. */
    public long nanosLeft() {
        return failing() ? Math.max(0, pauseNanos - (clock.nanos() - failedNanos)) : 0;
    }
}
