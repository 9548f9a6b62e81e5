package io.tsadc.hal.internal;

import io.tsadc.hal.Board;
import io.tsadc.hal.Bus;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Polls each running board when it is due. Polling and closing allocate nothing. */
public final class JavaDrain implements Drain {
    private final Bus bus;
    private final AtomicReferenceArray<@Nullable JavaFeed> feedsBySlot = new AtomicReferenceArray<>(Board.SLOTS);
    private final Worker worker;

    public JavaDrain(Bus bus) {
        this.bus = bus;
        this.worker = bus.clock().start("tsadc-drain", this::step);
    }

    @Override
    public Feed start(Scan scan) {
        int slot = Board.checkSlot(scan.board().slot());
        close(slot);
        scan.checkTrigger(bus);
        JavaFeed feed = new JavaFeed(bus, scan, () -> feedsBySlot.set(slot, null));
        try {
            feed.start();
        } catch (RuntimeException | Error e) {
            feed.close();
            throw e;
        }
        feedsBySlot.set(slot, feed);
        worker.wake();
        return feed;
    }

    private long step() {
        for (int slot = 0; slot < Board.SLOTS; slot++) {
            JavaFeed feed = feedsBySlot.get(slot);
            if (feed != null) {
                feed.serveIfDue();
            }
        }
        long waitNanos = Task.IDLE;
        for (int slot = 0; slot < Board.SLOTS; slot++) {
            JavaFeed feed = feedsBySlot.get(slot);
            waitNanos = feed == null ? waitNanos : Math.min(waitNanos, feed.nanosUntilDue());
        }
        return waitNanos;
    }

    @Override
    public String description() {
        return "Java drain";
    }

    @Override
    public void close() {
        worker.close();
        for (int slot = 0; slot < Board.SLOTS; slot++) {
            close(slot);
        }
    }

    private void close(int slot) {
        JavaFeed feed = feedsBySlot.get(slot);
        if (feed != null) {
            feed.close();
        }
    }
}
