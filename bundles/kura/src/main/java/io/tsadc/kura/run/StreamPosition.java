package io.tsadc.kura.run;

import io.tsadc.acquisition.Frames;
import io.tsadc.hal.time.Clock;

/**
 * Estimates the index that a stream has reached, for when it can no longer be read. It counts from the latest frames,
 * since a crystal's error adds up over days. Safe for any thread.
 */
final class StreamPosition {
    // No board is further off its rate. Frames that seem to be were stamped across a step of the wall clock.
    private static final double RATE_TOLERANCE = 0.02;

    private final Clock clock;
    private long index;
    private long indexNanos;
    private double rateHz;

    /** Begins at the first frames of a stream that was opened at this time. */
    StreamPosition(Clock clock, Frames first, long openedNanos) {
        this.clock = clock;
        this.index = first.firstIndex();
        this.indexNanos = Math.max(openedNanos, sampledNanos(first));
        this.rateHz = first.format().rateHz();
    }

    private long sampledNanos(Frames frames) {
        return clock.nanos() - Math.max(0, clock.epochMicros() - frames.startMicros()) * 1000;
    }

    synchronized void advance(Frames frames) {
        long stepNanos = (long) ((double) (frames.firstIndex() - index) * 1e9 / rateHz);
        long slackNanos = (long) ((double) stepNanos * RATE_TOLERANCE);
        long driftNanos = sampledNanos(frames) - (indexNanos + stepNanos);
        indexNanos += stepNanos + Math.max(-slackNanos, Math.min(slackNanos, driftNanos));
        index = frames.firstIndex();
        rateHz = frames.format().rateHz();
    }

    synchronized long indexNow() {
        return index + (long) ((double) (clock.nanos() - indexNanos) / 1e9 * rateHz);
    }
}
