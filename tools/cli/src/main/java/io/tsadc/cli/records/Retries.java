package io.tsadc.cli.records;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Repeats a request that failed. Reading changes nothing on a gateway, so that is always safe. */
final class Retries {
    private static final int TRIES_OF_AN_ANSWERING_GATEWAY = 3;
    private static final long FIRST_PAUSE_MS = 200;
    private static final long MAX_PAUSE_MS = 4000;

    /** One try. */
    interface Attempt<T> {
        T run() throws IOException, InterruptedException;
    }

    private final Duration patience;
    private final Progress progress;

    /** Waits this long for a broken link to come back. */
    Retries(Duration patience, Progress progress) {
        this.patience = patience;
        this.progress = progress;
    }

    <T> T call(Attempt<T> attempt) throws IOException, InterruptedException {
        long startNs = System.nanoTime();
        boolean broken = false;
        int failures = 0;
        for (long pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, MAX_PAUSE_MS)) {
            try {
                T result = attempt.run();
                if (broken) {
                    progress.notice("the gateway answers again");
                }
                return result;
            } catch (Link.BrokenException e) {
                if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs) >= patience.toMillis()) {
                    throw e;
                }
                if (!broken) {
                    progress.notice("the link to the gateway is broken; trying again");
                }
                broken = true;
            } catch (Download.GoneException e) {
                throw e;
            } catch (IOException e) {
                if (++failures == TRIES_OF_AN_ANSWERING_GATEWAY) {
                    throw e;
                }
            }
            Thread.sleep(pauseMs);
        }
    }
}
