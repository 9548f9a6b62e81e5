package io.tsadc.acquisition;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BusNotice;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The boards, shared among any number of users. It is an OSGi service; without a framework, use {@link Engine}.
 *
 * <p>All methods may be called from any thread. Failures are {@link TsadcException}s, with {@link ErrorCode#NO_BUS}
 * while there is no bus. A faulty request is refused before any register is written.
 */
@ProviderType
public interface Acquisition {
    int DEFAULT_BUDGET_WORDS_PER_SECOND = 250_000;

    /** Returns the bus in use. Hardware is chosen over a simulator. */
    Optional<BusInfo> bus();

    /** Returns the bus in use, or fails as {@link ErrorCode#NO_BUS} with a message that says why there is none. */
    BusInfo requireBus();

    /** Returns what is wrong with the providers of buses. */
    List<BusNotice> notices();

    /** Probes the four slots. */
    List<BoardInfo> boards();

    /** Returns a board, for its inputs, counters, output and DACs. Leave its scan methods to the engine. */
    Board board(int slot);

    /**
     * Checks a request as {@link #stream} or {@link #start} would, but starts nothing. Streams of the request's own
     * owner are left out, so that a replacement can be checked while the old stream runs.
     */
    Plan plan(Request request, boolean streaming);

    /** Returns the highest whole rate that the board and the bus budget allow for these channels alone. */
    int highestRateHz(int board, List<Integer> channels);

    /**
     * Queues a capture of so many samples a channel, and returns at once. Captures on one board run in the order in
     * which they were started. On a streaming board it takes its frames from the stream, or fails as {@link
     * ErrorCode#BUSY} if the stream cannot give them.
     */
    Capture start(Request request, int samples);

    /** Makes a capture and waits for it. See {@link Capture#await()}. */
    default Frames capture(Request request, int samples) {
        return start(request, samples).await();
    }

    /**
     * Starts a capture of one frame. Any running scan that covers the channels gives it, whatever its rate, and in
     * whatever range unless the request names one.
     */
    Capture sampleOnce(Request request);

    /** Opens a stream with a buffer of three seconds. The caller closes it. */
    default Stream stream(Request request) {
        return stream(request, 0);
    }

    /** Opens a stream whose buffer holds this many frames more, for a reader that pauses to work on windows. */
    Stream stream(Request request, int extraFrames);

    /** Counts a user's own buffers against the engine's memory limit, or fails as {@link ErrorCode#OUT_OF_MEMORY}. */
    Reservation reserve(long bytes);

    /** Returns the bytes that are left under the memory limit. */
    long freeBytes();

    /** Returns the words a second that all boards together may use. */
    int busBudget();

    /** Sets the budget for what starts from now on. Running streams go on. */
    void setBusBudget(int wordsPerSecond);

    /** Has a listener called when the bus, the notices or the budget change. It must return at once. */
    void addListener(Runnable listener);

    void removeListener(Runnable listener);
}
