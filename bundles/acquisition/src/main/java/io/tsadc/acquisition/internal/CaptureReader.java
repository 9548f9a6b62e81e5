package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Capture;
import io.tsadc.acquisition.CaptureException;
import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Reservation;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Fills one block, and fails at the first loss. */
final class CaptureReader extends Reader implements Capture {
    private final Clock clock;
    private final int samples;
    private final Reservation memory;
    private final Runnable wakeEngine;
    private final CompletableFuture<Optional<TsadcException>> outcome = new CompletableFuture<>();
    private final Object lock = new Object();
    private Block block;
    private long attachedNanos;
    private boolean over;

    CaptureReader(Bus bus, Demand demand, int samples, Reservation memory, Runnable wakeEngine) {
        super(demand);
        this.clock = bus.clock();
        this.samples = samples;
        this.memory = memory;
        this.wakeEngine = wakeEngine;
        this.block = new Block(demand.format(bus, demand, demand.pacing()), 0);
    }

    @Override
    void prepare(Format format) {
        Block full = new Block(format, samples);
        synchronized (lock) {
            block = over ? block : full;
            attachedNanos = clock.nanos();
        }
    }

    @Override
    void take(Burst burst, Selection part, int frames) {
        if (part.firstIndex() != framesSoFar()) {
            fail(part.lostBoardFrames() > 0 ? Feed.State.OVERRUN.failure(demand().slot()) : hostOverrun());
        } else if (store(burst, part, frames)) {
            end(Optional.empty());
        }
    }

    /** Returns true once the block is full. */
    private boolean store(Burst burst, Selection part, int frames) {
        synchronized (lock) {
            if (over) {
                return false;
            }
            if (block.count() == 0) {
                block.begin(0, part.startMicros());
            }
            int wanted = Math.min(frames, block.room());
            for (int column = 0; column < block.format().channels().size(); column++) {
                part.extract(burst, column, block.codes(column), block.count(), wanted);
            }
            block.grow(wanted);
            return block.room() == 0;
        }
    }

    private TsadcException hostOverrun() {
        return new TsadcException(
                ErrorCode.HOST_OVERRUN,
                "this host stood still for longer than the three seconds that it buffers from board " + demand().slot()
                        + ": lower its load");
    }

    @Override
    void afterBursts() {
        Optional<Duration> timeout = demand().request().externalTrigger();
        if (timeout.isPresent()
                && framesSoFar() == 0
                && Duration.ofNanos(clock.nanos() - attachedNanos).compareTo(timeout.get()) > 0) {
            fail(new TsadcException(
                    ErrorCode.TIMED_OUT,
                    "no falling edge came on input 0 of board " + demand().slot() + " within "
                            + timeout.get().toMillis() + " ms: check the wiring, or wait longer"));
        }
    }

    @Override
    void fail(TsadcException failure) {
        end(Optional.of(failure));
    }

    private void end(Optional<TsadcException> failure) {
        synchronized (lock) {
            if (over) {
                return;
            }
            over = true;
        }
        memory.close();
        outcome.complete(failure);
    }

    @Override
    boolean ended() {
        return outcome.isDone();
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
        Optional<TsadcException> failure = outcome.join();
        if (failure.isPresent()) {
            throw new CaptureException(failure.get(), block);
        }
        return block;
    }

    @Override
    public boolean awaitDone(Duration timeout) {
        waitFor(TimeUnit.NANOSECONDS.convert(timeout));
        return isDone();
    }

    private void waitFor(long nanos) {
        try {
            clock.await(outcome, nanos);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            cancel();
        }
    }

    @Override
    public void cancel() {
        fail(new TsadcException(ErrorCode.CANCELLED, "the capture was cancelled"));
        wakeEngine.run();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The action's own failure must not reach the engine.
    public void whenDone(Runnable action) {
        outcome.thenRun(action);
    }
}
