package io.tsadc.acquisition.internal.time;

import io.tsadc.hal.time.Clock;

/** Turns monotonic time into wall-clock time, following the wall clock's steps. */
public final class WallClock {
    private static final long NOISE_MICROS = 20;

    private final Clock clock;
    private long offsetMicros;

    public WallClock(Clock clock) {
        this.clock = clock;
        this.offsetMicros = clock.epochMicros() - clock.nanos() / 1000;
    }

    /**
     * Reads the wall clock between two readings of the monotonic one, which bounds the offset however long they take.
     * Only an offset outside those bounds is changed, so a pause never looks like a step.
     */
    public void update() {
        try {
            long beforeMicros = clock.nanos() / 1000;
            long wallMicros = clock.epochMicros();
            long mostMicros = wallMicros - beforeMicros;
            long leastMicros = wallMicros - clock.nanos() / 1000;
            if (offsetMicros < leastMicros - NOISE_MICROS || offsetMicros > mostMicros + NOISE_MICROS) {
                offsetMicros = leastMicros + (mostMicros - leastMicros) / 2;
            }
        } catch (OutOfMemoryError e) {
            // Reading the wall clock allocates. Frames keep the old offset until there is room again.
        }
    }

    public long epochMicros(long nanos) {
        return nanos / 1000 + offsetMicros;
    }
}
