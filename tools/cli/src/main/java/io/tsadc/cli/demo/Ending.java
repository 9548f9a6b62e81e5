package io.tsadc.cli.demo;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Notices Ctrl-C and SIGTERM, and then keeps the JVM alive until it is closed, so that the demo can clean up. */
final class Ending implements AutoCloseable {
    private static final long CLEAN_UP_LIMIT_S = 20;
    private static final long OUTPUT_CHECK_MS = 200;

    private final CountDownLatch signalled = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);

    Ending() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::holdExit, "tsadc-ending"));
    }

    /** Returns on a signal, when the time is up, or when nobody reads the output any more, as after {@code | head}. */
    void await(Duration duration) throws InterruptedException {
        long startNs = System.nanoTime();
        long leftMs = duration.toMillis();
        while (leftMs > 0
                && !System.out.checkError()
                && !signalled.await(Math.min(leftMs, OUTPUT_CHECK_MS), TimeUnit.MILLISECONDS)) {
            leftMs = duration.toMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs);
        }
    }

    private void holdExit() {
        signalled.countDown();
        try {
            closed.await(CLEAN_UP_LIMIT_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
