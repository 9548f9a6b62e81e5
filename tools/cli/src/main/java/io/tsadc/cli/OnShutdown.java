package io.tsadc.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Runs an action if Ctrl-C or SIGTERM comes before this is closed. */
public final class OnShutdown implements AutoCloseable {
    private static final long CLEAN_UP_LIMIT_S = 20;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;
    private volatile boolean begun;

    /** The process ends when the action returns. */
    public OnShutdown(Runnable action) {
        this(action, 0);
    }

    private OnShutdown(Runnable action, long holdSeconds) {
        hook = new Thread(() -> run(action, holdSeconds), "tsadc-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Tells the command to end, and keeps the process alive until this is closed, so that it can clean up. */
    public static OnShutdown holdingExit(Runnable tellToEnd) {
        return new OnShutdown(tellToEnd, CLEAN_UP_LIMIT_S);
    }

    private void run(Runnable action, long holdSeconds) {
        begun = true;
        action.run();
        try {
            closed.await(holdSeconds, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public boolean begun() {
        return begun;
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            begun = true;
        }
    }
}
