package io.tsadc.hal.time;

/** Background work in single steps. */
@FunctionalInterface
public interface Task {
    /** A step's answer when there is nothing to do until {@link Worker#wake()}. */
    long IDLE = Long.MAX_VALUE;

    /** Does what is due, and returns the nanoseconds until the next step, or {@link #IDLE}. */
    long step();
}
