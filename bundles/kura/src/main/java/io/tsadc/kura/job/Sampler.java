package io.tsadc.kura.job;

/** Gets windows from the engine under one set of settings. It outlives failures and buses. For the job's worker. */
interface Sampler {
    /** Does what is due while there is a bus, and returns the nanoseconds until more is. */
    long step();

    /** Lets go of the board. The next step begins anew, perhaps on another bus. */
    void suspend(String reason);

    /** Learns that the bus budget has changed. */
    default void recheckBudget() {}
}
