package io.tsadc.acquisition;

import io.tsadc.hal.ErrorCode;
import java.time.Duration;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** A finite capture that is queued, running or over. All methods may be called from any thread. */
@ProviderType
public interface Capture {
    /** Returns true once {@link #await()} will not wait. Unlike the vendor's polling, asking late loses nothing. */
    boolean isDone();

    /** Returns the frames that have arrived. */
    int framesSoFar();

    /** While this is queued behind others, says who holds the board or the bus, by {@link Request#owner()}. */
    Optional<String> waitingFor();

    /**
     * Waits for the end. An interrupt cancels the capture, and stays set.
     *
     * @return all the frames asked for; they belong to the caller
     * @throws CaptureException if it ended early, with the frames that were good until then
     */
    Frames await();

    /** Waits at most this long for the end, and returns {@link #isDone()}. */
    boolean awaitDone(Duration timeout);

    /** Ends the capture as {@link ErrorCode#CANCELLED}, unless it is over. */
    void cancel();

    /** Runs an action at the end, perhaps on the engine's thread, so it must return at once. */
    void whenDone(Runnable action);
}
