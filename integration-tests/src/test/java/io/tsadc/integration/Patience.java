package io.tsadc.integration;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionTimeoutException;

/** Waits on conditions. A time-out only ends a test that has failed, so it is long enough for any load. */
public final class Patience {
    public static final Duration USUAL = Duration.ofSeconds(60);

    private Patience() {}

    public static void until(Callable<Boolean> condition, Supplier<String> otherwise) {
        until(USUAL, condition, otherwise);
    }

    static void until(Duration limit, Callable<Boolean> condition, Supplier<String> otherwise) {
        try {
            Awaitility.await()
                    .atMost(limit)
                    .pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(100))
                    .pollInSameThread()
                    .dontCatchUncaughtExceptions()
                    .until(condition);
        } catch (ConditionTimeoutException e) {
            // No cause, since Pax Exam would report only that.
            throw new AssertionError("after " + limit.toSeconds() + " s: " + otherwise.get());
        }
    }
}
