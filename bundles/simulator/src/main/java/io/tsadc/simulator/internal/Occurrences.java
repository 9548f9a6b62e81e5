package io.tsadc.simulator.internal;

/**
 * When a fault holds.
 *
 * @param everyNanos 0 if it happens once
 */
public record Occurrences(long atNanos, long forNanos, long everyNanos) {
    /** Returns how often it has begun by this time. */
    long begunBy(long nanos) {
        if (nanos < atNanos) {
            return 0;
        }
        return everyNanos == 0 ? 1 : 1 + (nanos - atNanos) / everyNanos;
    }

    /** Returns how much longer it holds, or 0 if it does not hold now. */
    public long nanosLeft(long nanos) {
        long begun = begunBy(nanos);
        return begun == 0 ? 0 : Math.max(0, forNanos - (nanos - atNanos - (begun - 1) * everyNanos));
    }
}
