package io.tsadc.devhost;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Named daemon threads, and a bounded way to end them. */
final class Threads {
    private static final long STOP_TIMEOUT_S = 5;

    private Threads() {}

    static ThreadFactory named(String name) {
        return work -> {
            var thread = new Thread(work, "dev-host-" + name);
            thread.setDaemon(true);
            return thread;
        };
    }

    static void stop(ExecutorService executor) {
        executor.shutdownNow();
        try {
            executor.awaitTermination(STOP_TIMEOUT_S, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
