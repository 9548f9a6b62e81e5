package io.tsadc.kura.supervision;

/**
 * Measures for how long something has owed progress without making any. It adds up the supervisor's own ticks, so a
 * pause of the whole machine is blamed on nobody. One thread observes, and any may read.
 */
public final class StallTimer {
    private long lastProgress;
    private volatile long stalledNanos;

    /**
     * Takes one look.
     *
     * @param progress any count that changes with each piece of work
     * @param due true if the next piece should have come by now
     */
    public void observe(long progress, boolean due, long tickNanos) {
        stalledNanos = due && progress == lastProgress ? stalledNanos + tickNanos : 0;
        lastProgress = progress;
    }

    public long stalledNanos() {
        return stalledNanos;
    }
}
