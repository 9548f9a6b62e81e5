package io.tsadc.kura.run;

import io.tsadc.hal.TsadcException;
import java.util.Optional;

/** Gets one run's windows from the engine. It is for the job's worker, except where a method says otherwise. */
interface Sampler {
    /** Does what is due, and returns the nanoseconds until more is. */
    long step();

    /** Returns the failure after which this run cannot go on, if there was one. */
    default Optional<TsadcException> failure() {
        return Optional.empty();
    }

    /** Returns true if it has worked for long enough that a failure now is not one more in a row. */
    default boolean stable() {
        return true;
    }

    /** Learns that the bus budget has changed. */
    default void recheckBudget() {}

    /**
     * Lets go of the board, and reports every frame or capture that is not yet in a summary or a gap. It may be called
     * again if it throws.
     *
     * @param evaluate true to make windows of the frames that have arrived, false to count them as lost
     */
    void finish(String reason, boolean evaluate);

    /** Does the same from another thread while the job's worker is stuck, as exactly as the clock allows. */
    void abandon(String reason);
}
