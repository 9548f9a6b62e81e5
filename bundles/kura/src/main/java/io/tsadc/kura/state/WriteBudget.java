package io.tsadc.kura.state;

import io.tsadc.hal.time.Clock;

/** Spares the flash: lets a burst of writes through at once, and then so many bytes a day. Safe for any thread. */
final class WriteBudget {
    private static final double NANOS_PER_DAY = 86_400e9;
    private static final int BLOCK_BYTES = 4096;

    private final Clock clock;
    private final double bytesPerNano;
    private final double burstBytes;
    private double leftBytes;
    private long leftAtNanos;
    private long lastCostBytes;

    WriteBudget(Clock clock, double bytesPerDay, double burstBytes) {
        this.clock = clock;
        this.bytesPerNano = bytesPerDay / NANOS_PER_DAY;
        this.burstBytes = burstBytes;
        this.leftBytes = burstBytes;
        this.leftAtNanos = clock.nanos();
    }

    /** Books a file in whole blocks, with one more each for its inode and its folder. */
    synchronized void spend(int fileBytes) {
        lastCostBytes = ((fileBytes + BLOCK_BYTES - 1L) / BLOCK_BYTES + 2) * BLOCK_BYTES;
        leftBytes = left() - lastCostBytes;
    }

    /** Returns the time until the next write may begin. */
    synchronized long waitNanos() {
        return nanosToEarn(-left());
    }

    /** Returns what {@link #waitNanos} would be after one more write like the last. */
    synchronized long waitAfterNextNanos() {
        return nanosToEarn(lastCostBytes - left());
    }

    /** Returns whether there is enough for a write that could also wait. */
    synchronized boolean ample() {
        return left() > burstBytes / 2;
    }

    private long nanosToEarn(double bytes) {
        return (long) Math.ceil(Math.max(0, bytes) / bytesPerNano);
    }

    private double left() {
        long nanos = clock.nanos();
        leftBytes = Math.min(burstBytes, leftBytes + (double) (nanos - leftAtNanos) * bytesPerNano);
        leftAtNanos = nanos;
        return leftBytes;
    }
}
