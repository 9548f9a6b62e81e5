package io.tsadc.kura.job;

import io.tsadc.kura.run.Run;
import io.tsadc.kura.settings.Mode;
import java.util.Optional;

/** Measures the share of the time that a job's worker needs. The supervisor updates it, and any thread may read. */
final class Load {
    private static final long SHORTEST_NANOS = 3_000_000_000L;
    private static final long LONGEST_NANOS = 60_000_000_000L;

    private Optional<Run> run = Optional.empty();
    private long startNanos;
    private long startBusyNanos;
    private long startWindows;
    private volatile double percent;

    /** Measures over at least one window, since the work comes at its end. */
    void observe(JobState state, long busyNanos, long nanos) {
        long windows = state.run().map(Run::windows).orElse(0L) - startWindows;
        long elapsedNanos = nanos - startNanos;
        if (!state.run().equals(run)) {
            run = state.run();
            percent = run.isEmpty() ? 0 : percent;
        } else if (elapsedNanos >= (windows > 0 ? SHORTEST_NANOS : LONGEST_NANOS)) {
            // A continuous job that falls behind needs more than all of the time, and this says how much more.
            double signalNanos = state.active()
                    .filter(active ->
                            windows > 0 && active.settings().timetable().mode() == Mode.CONTINUOUS)
                    .map(active -> (double) windows * active.cost().windowSeconds() * 1e9)
                    .orElse((double) elapsedNanos);
            percent = 100 * (double) (busyNanos - startBusyNanos) / signalNanos;
        } else {
            return;
        }
        startNanos = nanos;
        startBusyNanos = busyNanos;
        startWindows += windows;
    }

    double percent() {
        return percent;
    }
}
