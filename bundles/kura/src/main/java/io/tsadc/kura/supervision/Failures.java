package io.tsadc.kura.supervision;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Words and logs what nobody expected. */
public final class Failures {
    private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

    private Failures() {}

    /** Returns the cause and the remedy. */
    public static String describe(Throwable failure) {
        return failure instanceof OutOfMemoryError
                ? "Kura's heap was full: the job goes on by itself; if this recurs, enlarge the heap or find the"
                        + " bundle that fills it"
                : "unexpected " + failure + ": see the gateway's log";
    }

    /** Logs a fault in the code, and never throws. A full heap is left to the job's status, which logs it once. */
    public static void log(String what, Throwable failure) {
        try {
            if (!(failure instanceof OutOfMemoryError)) {
                LOG.error(what, failure);
            }
        } catch (RuntimeException | Error logFailed) {
            // There is nowhere left to say it, and the caller must go on.
        }
    }
}
