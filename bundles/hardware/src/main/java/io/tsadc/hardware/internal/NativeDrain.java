package io.tsadc.hardware.internal;

import com.sun.jna.Pointer;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Burst;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * The Java side of drain.c. Every call into it holds this object's lock, so that the bus can close a drain that is in
 * use. The loop's own thread never takes that lock.
 */
final class NativeDrain implements Drain {
    private static final Feed.State[] STATES = Feed.State.values();

    private final NativeCode.Functions library;
    private final Pointer bus;
    private final Consumer<NativeDrain> onClose;
    private final Pointer drain;
    private final Thread thread;
    private final String description;
    private final List<NativeFeed> feeds = new ArrayList<>();
    private final FastCall take;
    private final FastCall state;
    private final LongBuffer header =
            FastCall.allocate(Burst.HEADER_LONGS * Long.BYTES).asLongBuffer();
    private final ShortBuffer words =
            FastCall.allocate(Burst.MAX_WORDS * Short.BYTES).asShortBuffer();
    private final long headerAddress = FastCall.addressOf(header);
    private final long wordsAddress = FastCall.addressOf(words);
    private boolean closed;

    NativeDrain(NativeCode.Functions library, Pointer bus, Consumer<NativeDrain> onClose) {
        this.library = library;
        this.bus = bus;
        this.onClose = onClose;
        take = new FastCall(library, "tsadc_feed_take");
        state = new FastCall(library, "tsadc_feed_state");
        Pointer loop = NativeAccess.allocated(library.tsadc_drain_create());
        CompletableFuture<Integer> priorityErrno = new CompletableFuture<>();
        drain = loop;
        thread = new Thread(
                () -> {
                    priorityErrno.complete(library.tsadc_take_priority());
                    library.tsadc_drain_run(loop);
                },
                "tsadc-drain");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((ended, cause) -> priorityErrno.completeExceptionally(cause));
        thread.start();
        description = describe(priorityErrno.join() == 0);
    }

    static String describe(boolean realTime) {
        return realTime
                ? "native drain at real-time priority"
                : "native drain without real-time priority, which a busy host may hold up: "
                        + Permission.CAP_SYS_NICE.remedy();
    }

    @Override
    public synchronized Feed start(Scan scan) {
        if (closed) {
            throw HardwareBus.closedFailure();
        }
        NativeFeed feed =
                new NativeFeed(NativeAccess.allocated(library.tsadc_feed_create(bus, settingsOf(scan), orderOf(scan))));
        feeds.add(feed);
        library.tsadc_drain_start(drain, feed.feed);
        return feed;
    }

    /** Returns feed.h's struct scan. */
    private static long[] settingsOf(Scan scan) {
        Board.checkSlot(scan.board().slot());
        return new long[] {
            scan.board().address(),
            scan.board().wideCycles() ? 1 : 0,
            scan.pacing().configWord(),
            scan.runWord(),
            scan.pacing().divider(),
            scan.restartAfterLoss() ? 1 : 0,
            scan.pollNanos(),
            scan.silenceNanos(),
            scan.ringWords(),
            scan.channelOrder().size()
        };
    }

    private static byte[] orderOf(Scan scan) {
        byte[] order = new byte[scan.channelOrder().size()];
        if (order.length == 0 || order.length > BoardModel.ADC24.channels()) {
            throw TsadcException.badParameter("a frame cannot have " + order.length + " words: use 1 to 24");
        }
        for (int i = 0; i < order.length; i++) {
            order[i] = scan.channelOrder().get(i).byteValue();
        }
        return order;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        List.copyOf(feeds).forEach(NativeFeed::close);
        library.tsadc_drain_quit(drain);
        awaitThread();
        library.tsadc_drain_destroy(drain);
        take.close();
        state.close();
        onClose.accept(this);
    }

    // The loop has already agreed to end. It must be out of the library before that is unloaded.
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
        private final Pointer feed;
        private boolean freed;

        NativeFeed(Pointer feed) {
            this.feed = feed;
        }

        @Override
        public boolean take(Burst into) {
            synchronized (NativeDrain.this) {
                int count = freed ? 0 : take.call(Pointer.nativeValue(feed), headerAddress, wordsAddress, 0);
                if (count > 0) {
                    header.get(0, into.header());
                    words.get(0, into.words(), 0, count);
                }
                return count > 0;
            }
        }

        @Override
        public State state() {
            synchronized (NativeDrain.this) {
                return freed ? State.GONE : STATES[state.call(Pointer.nativeValue(feed), 0, 0, 0)];
            }
        }

        @Override
        public void close() {
            synchronized (NativeDrain.this) {
                if (!freed) {
                    freed = true;
                    feeds.remove(this);
                    library.tsadc_drain_stop(drain, feed);
                    library.tsadc_feed_destroy(feed);
                }
            }
        }
    }
}
