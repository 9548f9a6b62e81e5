package io.tsadc.kura.schedule;

import io.tsadc.hal.time.Task;

/** A series of times. For one thread. */
public interface Schedule {
    /** Is never due. */
    Schedule NEVER = new Schedule() {
        @Override
        public Due poll() {
            return Due.NOTHING;
        }

        @Override
        public long nanosUntilDue() {
            return Task.IDLE;
        }
    };

    /**
     * What has come due.
     *
     * @param run true if a run should start now
     * @param missed earlier runs, for which it is too late
     * @param firstMicros the wall-clock time at which the first of all these was due
     */
    record Due(boolean run, long missed, long firstMicros) {
        static final Due NOTHING = new Due(false, 0, 0);
    }

    /** Returns what has come due since the last call. */
    Due poll();

    /** Returns how long to wait before polling again. */
    long nanosUntilDue();
}
