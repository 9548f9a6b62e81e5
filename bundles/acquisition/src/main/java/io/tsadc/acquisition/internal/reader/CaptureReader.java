package io.tsadc.acquisition.internal.reader;

import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.CaptureException;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Reservation;
import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.acquisition.internal.window.Block;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.time.Clock;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Fills one block, and fails at the first loss. */
public final class CaptureReader extends Reader implements Capture {

    @SuppressWarnings("StaticAssignmentOfThrowable") // Ending must work on a full heap.
    private static final TsadcException CANCELLED = constant(ErrorCode.CANCELLED, "the capture was cancelled");

    private final Clock clock;
    private final int samples;
    private final long triggerTimeoutNanos;
    private final Reservation memory;
    private final Runnable wakeEngine;
    private final CompletableFuture<Boolean> done = new CompletableFuture<>();
    private final Object lock = new Object();
    private Block block;
    private long attachedNanos;
    private boolean over;
    private @Nullable TsadcException failure;

    public CaptureReader(
            Clock clock, CheckedRequest checked, Format planned, int samples, Reservation memory, Runnable wakeEngine) {
        super(checked, clock.nanos());
        this.clock = clock;
        this.samples = samples;
        this.triggerTimeoutNanos = checked.request()
                .externalTrigger()
                .map(TimeUnit.NANOSECONDS::convert)
                .orElse(0L);
        this.memory = memory;
        this.wakeEngine = wakeEngine;
        this.block = new Block(planned, 0);
    }

    /** Asks for a step when the last frame is due, since the next capture may be waiting for the board. */
    @Override
    long nanosUntilStep(long nanos) {
        if (waiting() || awaitsTrigger()) {
            return STEP_NANOS;
        }
        long restNanos =
                (long) ((samples - framesSoFar()) * 1e9 / checked().request().rateHz());
        return Math.max(SHORT_STEP_NANOS, Math.min(STEP_NANOS, restNanos));
    }

    private boolean awaitsTrigger() {
        return triggerTimeoutNanos > 0 && !scansHaveCome();
    }

    @Override
    void prepare(Format format, long nanos) {
        Block full = new Block(format, samples);
        synchronized (lock) {
            block = over ? block : full;
            attachedNanos = nanos;
        }
    }

    @Override
    void take(Block frames, long lostBoardFrames) {
        if (ended()) {
            return;
        }
        if (frames.firstIndex() != framesSoFar()) {
            fail(lostBoardFrames > 0 ? Feed.State.OVERRUN.failure(slot()) : hostOverrun());
        } else if (store(frames)) {
            end(null);
        }
    }

    /** Returns true once the block is full. */
    private boolean store(Block frames) {
        synchronized (lock) {
            if (over) {
                return false;
            }
            if (block.count() == 0) {
                block.begin(0, frames.startMicros());
            }
            block.append(frames, 0, Math.min(frames.count(), block.room()));
            return block.room() == 0;
        }
    }

    private TsadcException hostOverrun() {
        return new TsadcException(
                ErrorCode.HOST_OVERRUN,
                "this host stood still for longer than the three seconds that it buffers from board " + slot()
                        + ": lower its load");
    }

    @Override
    public void afterBursts(long nanos) {
        if (awaitsTrigger() && nanos - attachedNanos > triggerTimeoutNanos) {
            fail(new TsadcException(
                    ErrorCode.TIMED_OUT,
                    "no falling edge came on input 0 of board " + slot() + " within " + triggerTimeoutNanos / 1_000_000
                            + " ms: check the wiring, or wait longer"));
        }
    }

    @Override
    public void fail(TsadcException cause) {
        end(cause);
    }

    private void end(@Nullable TsadcException cause) {
        synchronized (lock) {
            failure = over ? failure : cause;
            over = true;
        }
        memory.close();
        done.complete(true);
    }

    @Override
    public boolean ended() {
        return done.isDone();
    }

    @Override
    public boolean isDone() {
        return ended();
    }

    @Override
    public int framesSoFar() {
        synchronized (lock) {
            return block.count();
        }
    }

    @Override
    public Frames await() {
        waitFor(Long.MAX_VALUE);
        done.join();
        synchronized (lock) {
            if (failure != null) {
                throw new CaptureException(failure, block);
            }
            return block;
        }
    }

    @Override
    public boolean awaitDone(Duration timeout) {
        waitFor(TimeUnit.NANOSECONDS.convert(timeout));
        return isDone();
    }

    private void waitFor(long nanos) {
        try {
            clock.await(done, nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cancel();
        }
    }

    @Override
    public void cancel() {
        fail(CANCELLED);
        wakeEngine.run();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The action's own failure must not reach the engine.
    public void whenDone(Runnable action) {
        done.thenRun(action);
    }
}
