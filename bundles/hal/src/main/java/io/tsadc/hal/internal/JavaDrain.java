package io.tsadc.hal.internal;

import io.tsadc.hal.Bus;
import io.tsadc.hal.drain.Drain;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.drain.Scan;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import java.util.Arrays;

/** Polls each running board when it is due. */
public final class JavaDrain implements Drain {
    private static final JavaFeed[] NONE = {};

    private final Bus bus;
    private final Worker worker;
    // An array that is replaced on change, so that the loop makes no iterator.
    private volatile JavaFeed[] feeds = NONE;

    public JavaDrain(Bus bus) {
        this.bus = bus;
        this.worker = bus.clock().start("tsadc-drain", this::step);
    }

    @Override
    public Feed start(Scan scan) {
        JavaFeed feed = new JavaFeed(bus, scan, this::remove);
        feed.start();
        JavaFeed[] more = Arrays.copyOf(feeds, feeds.length + 1);
        more[more.length - 1] = feed;
        feeds = more;
        worker.wake();
        return feed;
    }

    private void remove(JavaFeed closed) {
        feeds = Arrays.stream(feeds).filter(feed -> !feed.equals(closed)).toArray(JavaFeed[]::new);
    }

    private long step() {
        JavaFeed[] running = feeds;
        for (JavaFeed feed : running) {
            feed.serveIfDue();
        }
        long waitNanos = Task.IDLE;
        for (JavaFeed feed : running) {
            waitNanos = Math.min(waitNanos, feed.nanosUntilDue());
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
        for (JavaFeed feed : feeds) {
            feed.close();
        }
    }
}
