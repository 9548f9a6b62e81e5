package io.tsadc.kura.run;

import io.tsadc.kura.health.Trouble;

/** Reports the scheduled captures that it is too late for, each under its cause. For the job's worker. */
final class Skips {
    private static final String SKIPPED = "scheduled captures are skipped: ";
    private static final String HELD_UP = "the gateway was held up, or its clock was set forward";

    private final RunContext run;
    private String whyAbsent;

    /** Takes why the run before ended, if there was one, which explains the captures that are missed in between. */
    Skips(RunContext run, String whyLastEnded) {
        this.run = run;
        this.whyAbsent = whyLastEnded.isEmpty() ? HELD_UP : whyLastEnded;
    }

    /** Reports captures that came due while other jobs had the board or the bus. */
    void starved(long dueMicros, long captures, String holders) {
        run.reporter().skipped(dueMicros, captures, holders);
        run.note(Trouble.SHORTFALL, SKIPPED + holders);
    }

    /** Reports captures that came due during the job's own, which is a trouble if the schedule is to blame. */
    void overlapped(long dueMicros, long captures, boolean inAnalysis, boolean blame) {
        String cause = inAnalysis ? "the capture before was still being analysed" : "the capture before had not ended";
        run.reporter().skipped(dueMicros, captures, cause);
        if (blame) {
            String trouble = SKIPPED + cause + "; allow more time between captures, or make them shorter";
            run.note(Trouble.SHORTFALL, trouble);
            run.progress().overlapped(trouble);
        }
    }

    /** Reports the captures, if any, that came due while the job was not there to make them. */
    void absent(long dueMicros, long captures) {
        if (captures > 0) {
            run.reporter().skipped(dueMicros, captures, whyAbsent);
        }
        whyAbsent = HELD_UP;
    }
}
