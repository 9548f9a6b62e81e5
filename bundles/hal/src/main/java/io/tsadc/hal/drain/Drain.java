package io.tsadc.hal.drain;

import io.tsadc.hal.Bus;
import io.tsadc.hal.internal.JavaDrain;
import org.osgi.annotation.versioning.ConsumerType;

/** Serves all running boards of one bus from one thread. Its methods are for one other thread at a time. */
@ConsumerType
public interface Drain extends AutoCloseable {
    /** Returns a drain that works on any bus, but stands still during garbage collections. */
    static Drain inJava(Bus bus) {
        return new JavaDrain(bus);
    }

    /**
     * Sets the run bit of a board that is configured and empty, and serves it until the feed is closed.
     *
     * @throws io.tsadc.hal.TsadcException also if the board fails {@link Scan#checkTrigger}
     */
    Feed start(Scan scan);

    /** Returns what kind of drain this is, and what it lacks, for people. */
    String description();

    /** Closes every feed and ends the thread. Closing twice is safe. */
    @Override
    void close();
}
