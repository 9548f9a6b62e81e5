package io.tsadc.kura.run;

import io.tsadc.acquisition.Plan;
import io.tsadc.kura.health.Trouble;
import io.tsadc.kura.settings.JobSettings;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The parts of a run that its sampler works with.
 *
 * @param plan what the engine said that it would do
 * @param conditions learns each condition, before any message that follows from it
 */
record RunContext(
        JobContext job,
        JobSettings settings,
        Plan plan,
        RunReporter reporter,
        Pipeline pipeline,
        Progress progress,
        Consumer<Condition> conditions) {
    void announce(Condition condition) {
        conditions.accept(condition);
    }

    void note(Trouble trouble, String cause) {
        reporter.note(trouble, cause);
    }

    /** Takes the oldest request for a window. Those that come after the run's end are its successor's. */
    Optional<CaptureRequest> nextRequest() {
        return reporter.ended()
                ? Optional.empty()
                : Optional.ofNullable(job.requests().poll());
    }

    /** Returns the time from one frame to the next. */
    double frameSeconds() {
        return 1 / plan.format().rateHz();
    }

    /** Returns the longest that the first frame takes once the board is ours. */
    double firstFrameSeconds() {
        return plan.settlingSeconds() + 2 * frameSeconds();
    }
}
