package io.tsadc.acquisition;

import io.tsadc.hal.TsadcException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Frames without end. It goes on after an overrun, and each loss shows as {@link Frames#gapBefore()}. One thread at a
 * time may read; any thread may close it.
 *
 * <p>When another stream needs a wider or faster scan of the board, the board is restarted. That is a gap too, and
 * after it {@link Frames#format()} may have another scan rate, other delays, and a rate that is rounded differently.
 */
@ProviderType
public interface Stream extends AutoCloseable {
    /**
     * Returns the next frames, or null if there are none yet. They are valid until the next call.
     *
     * @throws TsadcException once the stream has failed or been closed, and all frames before that have been read
     */
    @Nullable
    Frames poll();

    /** As {@link #poll()}, but waits up to this long for frames. An interrupt ends the wait, and stays set. */
    @Nullable
    Frames read(Duration timeout);

    /** While this is queued behind others, says who holds the board or the bus, by {@link Request#owner()}. */
    Optional<String> waitingFor();

    /**
     * Returns the frames that were lost after the last one read, which no later frames will report. Ask once the stream
     * has ended and {@link #poll()} has thrown; until then there is no such gap.
     */
    Optional<Gap> gapAtEnd();

    /** Sets an action for the engine's thread to run when there is something to poll. It must return at once. */
    void onArrival(Runnable action);

    /** Gives up the board, which stops unless others share it. Closing twice is safe. */
    @Override
    void close();
}
