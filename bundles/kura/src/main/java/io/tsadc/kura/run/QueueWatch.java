package io.tsadc.kura.run;

import io.tsadc.hal.time.Clock;
import java.util.Optional;

/** Tells a queue for a board that moves, which is normal, from one that stands still. For one thread. */
final class QueueWatch {
    private final Clock clock;
    private Optional<String> holders = Optional.empty();
    private long sinceNanos;

    QueueWatch(Clock clock) {
        this.clock = clock;
    }

    void reset() {
        holders = Optional.empty();
    }

    /** Takes who holds the board or the bus now, and returns true if they have done so for this long. */
    boolean standsStill(Optional<String> now, long limitNanos) {
        if (!now.equals(holders)) {
            sinceNanos = clock.nanos();
            holders = now;
        }
        return now.isPresent() && clock.nanos() - sinceNanos >= limitNanos;
    }
}
