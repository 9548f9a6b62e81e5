package io.tsadc.kura.record;

import io.tsadc.kura.record.store.Rows;

/**
 * The lengths that a job's records are made of, in frames.
 *
 * @param extra how much longer a record can be than the time before and after
 * @param history what is kept in memory while nothing happens
 * @param buffer what may wait for the disk
 */
public record Lengths(int channels, long before, long after, long extra, int history, long buffer) {
    /** The most that a stream's record can take on the disk. */
    public static final int MAX_BYTES = 16 << 20;

    private static final double EXTRA_SECONDS = 10;
    // A cause is known a little after its frame: power, for one, needs a cycle and the end of a block.
    private static final double LATE_SECONDS = 0.5;
    private static final double SLOW_DISK_SECONDS = 4;
    // For the bookkeeping of the records that wait, which outweighs the frames of a slow job.
    private static final int SPARE_BYTES = 64 * 1024;

    /**
     * Returns the lengths for a stream.
     *
     * @param keepsHistory false if records are made only on request
     */
    public static Lengths ofStream(
            int channels, double rateHz, int samples, long beforeMs, long afterMs, boolean keepsHistory) {
        long most = MAX_BYTES / Rows.bytes(channels);
        long after = Math.min(most, Math.max(1, frames((double) afterMs / 1e3, rateHz)));
        long before = keepsHistory ? Math.min(most - after, frames((double) beforeMs / 1e3, rateHz)) : 0;
        long extra = Math.min(most - after - before, frames(EXTRA_SECONDS, rateHz));
        long history = keepsHistory ? before + Math.min(samples, extra) + frames(LATE_SECONDS, rateHz) : 0;
        // An event and an alarm may each begin a record at once.
        long buffer = history + before + frames(SLOW_DISK_SECONDS, rateHz);
        return new Lengths(channels, before, after, extra, (int) history, buffer);
    }

    /** Returns the lengths for finite captures, each of which is its own record. */
    public static Lengths ofCaptures(int channels, double rateHz, int samples) {
        return new Lengths(channels, 0, 0, 0, 0, samples + Math.min(4L * samples, frames(SLOW_DISK_SECONDS, rateHz)));
    }

    private static long frames(double seconds, double rateHz) {
        return (long) Math.ceil(seconds * rateHz - 1e-6);
    }

    long longest() {
        return before + extra + after;
    }

    long bufferBytes() {
        return buffer * channels * Short.BYTES + SPARE_BYTES;
    }

    /** Returns the memory of the history and the buffer. */
    public long memoryBytes() {
        return (long) history * channels * Short.BYTES + bufferBytes();
    }
}
