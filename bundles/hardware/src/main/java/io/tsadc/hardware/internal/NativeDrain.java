package io.tsadc.hardware.internal;

import com.sun.jna.Library;
import com.sun.jna.Pointer;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The Java side of drain.c. Every call into it holds this object's lock, so that the bus can close a drain that is in
 * use. The loop's own thread never takes that lock. Taking bursts and closing allocate nothing, so they also work while
 * another bundle has filled the heap.
 */
final class NativeDrain implements Drain {
    private static final Feed.State[] STATES = Feed.State.values();
    private static final int MAX_FRAME_WORDS = BoardModel.ADC24.channels();
    private static final int SCAN_LONGS = 10 + MAX_FRAME_WORDS;
    private static final int NOT_RUNNING = -1;
    private static final long START_POLL_NANOS = 100_000;
    private static final long REAL_TIME_STALL_NANOS = 10_000_000;
    private static final long LONGEST_RELAXED_POLL_NANOS = 20_000_000;

    private final Functions functions;
    private final long nativeBus;
    private final Bus bus;
    private final Consumer<NativeDrain> onClose;
    private final Thread thread = new Thread(this::runLoop, "tsadc-drain");
    private final List<NativeFeed> feeds = new ArrayList<>();
    private final LongBuffer scanSettings =
            FastCall.allocate(SCAN_LONGS * Long.BYTES).asLongBuffer();
    private final FastCall calls;
    private volatile @Nullable Throwable threadFailure;
    private long drain;
    private boolean realTime;
    private boolean closed;

    private record Functions(
            long create,
            long run,
            long priority,
            long start,
            long take,
            long state,
            long stop,
            long quit,
            long destroy) {
        static Functions in(Library library) {
            return new Functions(
                    FastCall.find(library, "tsadc_drain_create"),
                    FastCall.find(library, "tsadc_drain_run"),
                    FastCall.find(library, "tsadc_drain_priority"),
                    FastCall.find(library, "tsadc_drain_start"),
                    FastCall.find(library, "tsadc_feed_take"),
                    FastCall.find(library, "tsadc_feed_state"),
                    FastCall.find(library, "tsadc_drain_stop"),
                    FastCall.find(library, "tsadc_drain_quit"),
                    FastCall.find(library, "tsadc_drain_destroy"));
        }
    }

    /** The caller opens it next, and closes it also if that fails. */
    NativeDrain(Library library, long nativeBus, Bus bus, Consumer<NativeDrain> onClose) {
        this.functions = Functions.in(library);
        this.nativeBus = nativeBus;
        this.bus = bus;
        this.onClose = onClose;
        this.calls = new FastCall();
    }

    /** Returns once the thread is inside the C loop, where nothing in Java can end it. */
    synchronized void open() {
        drain = allocated(calls.callForPointer(functions.create(), 0, 0, 0, 0));
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((ended, cause) -> threadFailure = cause);
        thread.start();
        while (calls.call(functions.priority(), drain) == NOT_RUNNING) {
            if (!thread.isAlive()) {
                throw new TsadcException(
                        ErrorCode.CANNOT_OPEN, "the drain's thread ended with " + threadFailure + ": try again");
            }
            LockSupport.parkNanos(START_POLL_NANOS);
        }
        realTime = calls.call(functions.priority(), drain) == 0;
    }

    private void runLoop() {
        try (FastCall own = new FastCall()) {
            own.call(functions.run(), drain);
        }
    }

    private static long allocated(long address) {
        if (address == 0) {
            throw NativeAccess.noMemory();
        }
        return address;
    }

    static String describe(boolean realTime) {
        return realTime
                ? "native drain at real-time priority"
                : "native drain without real-time priority, which a busy host may hold up: "
                        + Permission.CAP_SYS_NICE.remedy();
    }

    @Override
    public Feed start(Scan scan) {
        Board.checkSlot(scan.board().slot());
        int frameWords = scan.channelOrder().size();
        if (frameWords == 0 || frameWords > MAX_FRAME_WORDS) {
            throw TsadcException.badParameter("a frame cannot have " + frameWords + " words: use 1 to 24");
        }
        // This takes the bus's lock, which closing takes before ours.
        scan.checkTrigger(bus);
        synchronized (this) {
            if (closed) {
                throw HardwareBus.closedFailure();
            }
            NativeFeed feed = new NativeFeed();
            try {
                feeds.add(feed);
                feed.start(scan);
                return feed;
            } catch (RuntimeException | Error e) {
                feed.close();
                throw e;
            }
        }
    }

    /** Returns the address of feed.h's struct scan. */
    private long settingsOf(Scan scan) {
        scanSettings
                .clear()
                .put(scan.board().address())
                .put(scan.board().wideCycles() ? 1 : 0)
                .put(scan.pacing().configWord())
                .put(scan.runWord())
                .put(scan.pacing().divider())
                .put(scan.restartAfterLoss() ? 1 : 0)
                .put(pollNanos(scan))
                .put(scan.silenceNanos())
                .put(scan.ringWords())
                .put(scan.channelOrder().size());
        scan.channelOrder().forEach(channel -> scanSettings.put(channel));
        return FastCall.addressOf(scanSettings);
    }

    /** A real-time thread is never very late, so where there is time it lets the FIFO get half full, and wakes less. */
    private long pollNanos(Scan scan) {
        long fillNanos =
                scan.pacing().nanosFor(Board.FIFO_WORDS) / scan.pacing().wordsPerScan();
        long relaxedNanos =
                Math.min(LONGEST_RELAXED_POLL_NANOS, Math.min(fillNanos / 2, fillNanos - REAL_TIME_STALL_NANOS));
        return Math.max(scan.pollNanos(), realTime ? relaxedNanos : 0);
    }

    @Override
    public synchronized String description() {
        return describe(realTime);
    }

    @Override
    public synchronized void close() {
        closed = true;
        while (!feeds.isEmpty()) {
            feeds.get(0).close();
        }
        if (drain != 0) {
            calls.call(functions.quit(), drain);
            awaitThread();
            calls.call(functions.destroy(), drain);
            drain = 0;
        }
        calls.close();
        onClose.accept(this);
    }

    // The loop ends at once when it is told to. It must be out of the library before that is unloaded.
    private void awaitThread() {
        boolean interrupted = false;
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private final class NativeFeed implements Feed {
        private long feed;
        private @Nullable BurstBatch batch;

        void start(Scan scan) {
            feed = allocated(calls.callForPointer(functions.start(), drain, nativeBus, settingsOf(scan), 0));
            batch = new BurstBatch(new Pointer(feed), scan.channelOrder().size());
        }

        @Override
        public boolean take(Burst into) {
            synchronized (NativeDrain.this) {
                if (batch != null && batch.isEmpty()) {
                    batch.refilled(calls.call(functions.take(), feed));
                }
                return batch != null && batch.take(into);
            }
        }

        @Override
        public State state() {
            synchronized (NativeDrain.this) {
                return feed == 0 ? State.GONE : STATES[calls.call(functions.state(), feed)];
            }
        }

        @Override
        public void close() {
            synchronized (NativeDrain.this) {
                batch = null;
                if (feed != 0) {
                    calls.call(functions.stop(), drain, feed, 0, 0);
                    feed = 0;
                }
                feeds.remove(this);
            }
        }
    }
}
