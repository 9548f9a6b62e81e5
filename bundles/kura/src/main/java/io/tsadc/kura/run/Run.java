package io.tsadc.kura.run;

import io.tsadc.acquisition.Reservation;
import io.tsadc.kura.health.Trouble;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Summary;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One {@code run} id: a job's work under one set of settings, on one bus and at most one stream. It owns its sampler,
 * pipeline, recorder, alarms, memory and last index, and {@link #end} settles them all. It is for the job's worker,
 * except where a method says otherwise.
 */
public final class Run {
    private final JobWriter writer;
    private final RunReporter reporter;
    private final Progress progress;
    private final Recording recording;
    private final Pipeline pipeline;
    private final Sampler sampler;
    private final Reservation memory;
    private final Runnable onCondition;
    private volatile Optional<Condition> condition;
    private boolean intact = true;

    /**
     * How the run before ended.
     *
     * @param reason in a few words
     * @param failure its condition, if it failed; the next run shows that until it does better
     * @param failuresInARow how many runs the engine has failed since one was stable
     */
    public record Ending(String reason, Optional<Condition> failure, int failuresInARow) {
        public static Ending of(String reason) {
            return new Ending(reason, Optional.empty(), 0);
        }
    }

    /**
     * Makes a run that begins with its first step.
     *
     * @param onCondition is called after the condition has changed, before any message that follows from it
     */
    public Run(JobContext job, ActiveSettings active, String source, Ending previous, Runnable onCondition) {
        JobSettings settings = active.settings();
        this.onCondition = onCondition;
        this.condition = previous.failure();
        this.writer = job.newWriter(source);
        this.reporter = new RunReporter(job, writer);
        this.progress = new Progress(job.clock());
        this.recording = new Recording(job, active, writer);
        this.pipeline = new Pipeline(job, settings, source, reporter, recording);
        RunContext context =
                new RunContext(job, settings, active.cost().plan(), reporter, pipeline, progress, this::announce);
        this.sampler = settings.streaming()
                ? new StreamSampler(context, previous.failuresInARow())
                : new CaptureSampler(context, active.schedule(), previous);
        // Last, so that nothing can fail while the reservation has no owner. The job's share already covers it.
        this.memory = job.acquisition().reserve(active.cost().ownBytes());
    }

    private void announce(Condition now) {
        if (!condition.equals(Optional.of(now))) {
            condition = Optional.of(now);
            onCondition.run();
        }
    }

    /** Does what is due, and returns the nanoseconds until more is. If it throws, the run must be ended. */
    public long step() {
        intact = false;
        pipeline.inheritAlarms();
        long waitNanos = sampler.step();
        pipeline.checkLosses();
        waitNanos = Math.min(waitNanos, reporter.step());
        intact = true;
        return waitNanos;
    }

    public void recheckBudget() {
        sampler.recheckBudget();
    }

    /** Returns the failure after which this run cannot go on, if there was one. */
    public Optional<Condition> failure() {
        return sampler.failure().map(Condition::of);
    }

    /** Returns true if it has worked for long enough that a failure now is not one more in a row. */
    public boolean stable() {
        return sampler.stable();
    }

    /**
     * Gives up the board, accounts for every index up to the last, clears the alarms and frees the memory. If it
     * throws, as on a full heap, call it again: it goes on where it was.
     */
    public void end(String reason) {
        boolean evaluate = intact;
        intact = false;
        sampler.finish(reason, evaluate);
        if (evaluate) {
            pipeline.interrupt();
        }
        settle(reason);
    }

    /** Ends a run whose board has fallen silent, so that only the clock can tell how many frames it has missed. */
    public void endStalled(String reason) {
        pipeline.interrupt();
        abandon(reason);
    }

    /** Ends the run from another thread, because the job's worker is stuck in it. */
    public void abandon(String reason) {
        sampler.abandon(reason);
        settle(reason);
    }

    private void settle(String reason) {
        recording.close();
        memory.close();
        reporter.end(reason);
    }

    // Any thread may call the rest.

    /** Returns the writer of this run's messages, which also numbers the job's statuses meanwhile. */
    public JobWriter writer() {
        return writer;
    }

    /** Returns how sampling goes, which is not known for a moment at the start. */
    public Optional<Condition> condition() {
        return condition;
    }

    /** Returns the latest window's summary, published or not. */
    public Optional<Summary> latest() {
        return pipeline.latest();
    }

    public long windows() {
        return reporter.windows();
    }

    /** Takes the supervisor's look, and returns for how long the engine has owed this run frames. */
    public long observe(long tickNanos) {
        progress.observe(tickNanos);
        return progress.stalledNanos();
    }

    /** Returns why the run goes on delivering less than it should, although it is at work. */
    public Map<Trouble, String> troubles() {
        Map<Trouble, String> lasting = new EnumMap<>(Trouble.class);
        progress.shortfall().ifPresent(cause -> lasting.put(Trouble.SHORTFALL, cause));
        if (pipeline.failedWindows() > 1) {
            lasting.put(Trouble.MEASUREMENT, Pipeline.MEASUREMENT_FAILS);
        }
        return lasting;
    }

    /** Returns what the measurements have to say. */
    public List<String> warnings() {
        return pipeline.warnings();
    }
}
