package io.tsadc.acquisition.internal.reader;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.acquisition.internal.scan.ScanSetup;
import io.tsadc.acquisition.internal.window.Block;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A capture or a stream, as the engine sees it. It waits, is attached to a scan, and ends once. */
@SuppressWarnings("StaticAssignmentOfThrowable") // They are made in advance on purpose.
public abstract sealed class Reader permits CaptureReader, StreamReader {
    /** The longest time between two deliveries. Waking more often would only cost a small host its time. */
    public static final long STEP_NANOS = 50_000_000;
    /** The time between two steps while a stream begins or a capture ends, so that neither is held up. */
    static final long SHORT_STEP_NANOS = 10_000_000;

    // Made in advance, since a reader must be able to end while the heap is full. Users get copies.
    public static final TsadcException WITHDRAWN =
            constant(ErrorCode.NO_BUS, "the bus was withdrawn: start again once there is one");
    public static final TsadcException HEAP_FULL =
            constant(ErrorCode.OUT_OF_MEMORY, "the heap is full: use fewer samples, or a larger heap");

    private final CheckedRequest checked;
    private final long arrivalNanos;
    private volatile Optional<ScanSetup> scan = Optional.empty();
    private volatile String waitingFor = "";
    private @Nullable Selection selection;

    Reader(CheckedRequest checked, long arrivalNanos) {
        this.checked = checked;
        this.arrivalNanos = arrivalNanos;
    }

    /** Returns a failure without a stack trace, which would keep the first caller's classes loaded. */
    static TsadcException constant(ErrorCode code, String message) {
        return new TsadcException(code, message) {
            @Override
            public synchronized Throwable fillInStackTrace() {
                return this;
            }
        };
    }

    /** Returns what to tell a user of any throwable. It does not throw, even on a full heap. */
    public static TsadcException failureOf(Throwable cause) {
        if (cause instanceof TsadcException known) {
            return known;
        }
        try {
            return cause instanceof OutOfMemoryError
                    ? HEAP_FULL
                    : new TsadcException(ErrorCode.BAD_HARDWARE, "sampling failed unexpectedly: " + cause, cause);
        } catch (OutOfMemoryError e) {
            return HEAP_FULL;
        }
    }

    public final CheckedRequest checked() {
        return checked;
    }

    public final int slot() {
        return checked.slot();
    }

    public final String owner() {
        return checked.request().owner();
    }

    public final long arrivalNanos() {
        return arrivalNanos;
    }

    public final boolean streaming() {
        return this instanceof StreamReader;
    }

    /** Returns the scan that this reader is attached to. */
    public final Optional<ScanSetup> scan() {
        return scan;
    }

    public final boolean waiting() {
        return scan.isEmpty() && !ended();
    }

    public final Optional<String> waitingFor() {
        String reason = waitingFor;
        return waiting() && !reason.isEmpty() ? Optional.of(reason) : Optional.empty();
    }

    public final void setWaitingFor(String reason) {
        waitingFor = reason;
    }

    public final boolean everAttached() {
        return selection != null;
    }

    public final void attach(ScanSetup setup, Selection part, long nanos) {
        if (selection != null) {
            part.continueFrom(selection);
        }
        prepare(part.format(), nanos);
        scan = Optional.of(setup);
        selection = part;
        waitingFor = "";
    }

    /** Has a stream wait again, while its board is restarted. */
    public final void detach() {
        scan = Optional.empty();
    }

    /** Returns true once the scan that this reader is attached to has given it anything, settled or not. */
    final boolean scansHaveCome() {
        return selection != null && selection.begun();
    }

    /** Returns how soon this reader needs the engine's next step. */
    abstract long nanosUntilStep(long nanos);

    /** Makes the buffers for a scan. */
    abstract void prepare(Format format, long nanos);

    /**
     * Takes frames, which are valid only during the call.
     *
     * @param lostBoardFrames those that the board has lost so far; any other jump in the index is the host's loss
     */
    abstract void take(Block frames, long lostBoardFrames);

    /** Is called in each of the engine's steps, whether or not frames came. */
    public abstract void afterBursts(long nanos);

    /** Ends the reader unless it has ended. Any thread may call it, and it needs no free heap. */
    public abstract void fail(TsadcException failure);

    public abstract boolean ended();
}
