package io.tsadc.acquisition.internal;

import io.tsadc.hal.time.Clock;

/** Turns monotonic time into wall-clock time, following the wall clock's steps. */
final class WallClock {
    private static final long NOISE_MICROS = 20;
    private static final int TRIES = 3;

    private final Clock clock;
    private long offsetMicros;

    WallClock(Clock clock) {
        this.clock = clock;
        this.offsetMicros = clock.epochMicros() - clock.nanos() / 1000;
    }

    void update() {
        for (int i = 0; i < TRIES; i++) {
            long beforeMicros = clock.nanos() / 1000;
            long measuredMicros = clock.epochMicros() - beforeMicros;
            // A pause between the two readings would look like a step.
            if (clock.nanos() / 1000 - beforeMicros <= NOISE_MICROS) {
                if (Math.abs(measuredMicros - offsetMicros) > NOISE_MICROS) {
                    offsetMicros = measuredMicros;
                }
                return;
            }
        }
    }

    long epochMicros(long nanos) {
        return nanos / 1000 + offsetMicros;
    }
}
