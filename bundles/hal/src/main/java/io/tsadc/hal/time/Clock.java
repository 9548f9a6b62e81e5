package io.tsadc.hal.time;

import java.util.concurrent.Future;
import org.osgi.annotation.versioning.ProviderType;

/** Time, sleeping and background work. All methods may be called from any thread. */
@ProviderType
public interface Clock {
    /** The machine's own clock. */
    static Clock system() {
        return SystemClock.INSTANCE;
    }

    /** Returns monotonic time, which has no fixed origin. */
    long nanos();

    /** Returns wall-clock time, which can step either way. */
    long epochMicros();

    /** Sleeps for at least this long. An interrupt does not shorten the sleep, and stays set. */
    void sleepNanos(long nanos);

    /**
     * Waits for a future to end in any way.
     *
     * @return false if the time ran out first
     */
    boolean await(Future<?> future, long timeoutNanos) throws InterruptedException;

    /**
     * Runs a task's steps one after another until the worker is closed. The first step is due at once. A step that
     * throws is followed by another after 10 ms, or after up to a second if they keep throwing.
     */
    Worker start(String name, Task task);
}
