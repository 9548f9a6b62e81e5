package io.tsadc.kura.job;

import io.tsadc.acquisition.BusInfo;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.run.ActiveSettings;
import io.tsadc.kura.run.Condition;
import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.run.Run;
import io.tsadc.kura.supervision.Failures;
import io.tsadc.kura.supervision.Permit;
import io.tsadc.kura.supervision.SupervisedWorker;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.TopicLevel;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps in being the run that a job's settings and the bus call for, on a thread of its own. It holds no sampling
 * state. If it gets stuck, the job abandons it and makes another.
 */
final class JobWorker {
    private static final long REST_NANOS = 2_000_000_000;
    private static final long RETRY_NANOS = 200_000_000;
    // At boot the bus comes a moment after the jobs, which is nothing to report.
    private static final long BOOT_NANOS = 2_000_000_000;

    private final JobContext job;
    private final Supplier<Update> latest;
    private final Consumer<JobState> onState;
    private final MeasurementKinds kinds;
    private final Permit permit = new Permit();
    private final SettingsSelector selector;
    private final SupervisedWorker worker;
    private final AtomicBoolean circumstancesChanged = new AtomicBoolean();
    private final AtomicReference<@Nullable Condition> stall = new AtomicReference<>();
    private final long startNanos;

    private volatile @Nullable Run run;
    private volatile long changesSeen;
    private Optional<ActiveSettings> runSettings = Optional.empty();
    private Run.Ending lastEnding;
    private Optional<BusInfo> bus = Optional.empty();
    private boolean hadBus;
    private int busBudget;
    private JobWriter writer;
    private @Nullable JobState told;
    // Set without allocating, since the heap may be full. It stays until the run that it broke has been ended.
    private @Nullable Throwable failure;
    private long failedNanos;
    private @Nullable Class<?> loggedFailure;

    /**
     * Makes a worker that waits until its {@link #thread()} is started.
     *
     * @param before the state that the job is in
     * @param onState learns each new state, before any message that follows from it
     */
    JobWorker(
            JobContext job,
            JobServices services,
            JobState before,
            Run.Ending lastEnding,
            Supplier<Update> latest,
            Consumer<JobState> onState) {
        this.job = job;
        this.latest = latest;
        this.onState = onState;
        this.kinds = services.kinds();
        this.changesSeen = changes();
        this.selector = new SettingsSelector(job, services, permit, before.active());
        this.lastEnding = lastEnding;
        this.writer = before.writer();
        this.busBudget = job.acquisition().busBudget();
        this.startNanos = job.clock().nanos();
        this.worker =
                new SupervisedWorker(job.clock(), "tsadc-job-" + TopicLevel.of(job.name()), this::step, this::cleanUp);
    }

    SupervisedWorker thread() {
        return worker;
    }

    /** Learns that the bus, its notices or the budget have changed. */
    void circumstancesChanged() {
        circumstancesChanged.set(true);
        worker.wake();
    }

    /** Returns true if settings or kinds of measurement have come that no step has looked at. */
    boolean hasMissedAChange() {
        return changes() != changesSeen;
    }

    private long changes() {
        return latest.get().number() + kinds.version();
    }

    /** Has the run replaced, because it gets nothing from the engine. */
    void restartRun(Condition why) {
        stall.set(why);
        worker.wake();
    }

    private long step() {
        long nanos = job.clock().nanos();
        changesSeen = changes();
        try {
            return failure == null ? work() : recover(failure, nanos);
        } catch (RuntimeException | Error e) {
            if (failure == null) {
                failure = e;
                failedNanos = nanos;
            }
            // The status says all that there is to say of a TsadcException, and one stack trace of a kind is enough.
            if (!(e instanceof TsadcException) && e.getClass() != loggedFailure) {
                loggedFailure = e.getClass();
                Failures.log("A job failed", e);
            }
            return RETRY_NANOS;
        }
    }

    /** Rests first. The run's stream goes on numbering frames meanwhile, so its end can tell how many were lost. */
    private long recover(Throwable cause, long nanos) {
        Condition failed = cause instanceof TsadcException known
                ? Condition.of(known)
                : new Condition(Status.FAILED, Failures.describe(cause));
        tell(Optional.of(failed));
        if (nanos - failedNanos < REST_NANOS) {
            return REST_NANOS - (nanos - failedNanos);
        }
        endRun(new Run.Ending("the job failed", Optional.of(failed), 0));
        circumstancesChanged.set(true);
        failure = null;
        return 0;
    }

    private long work() {
        Update update = latest.get();
        if (update.number() == 0) {
            return Task.IDLE;
        }
        boolean changed = circumstancesChanged.getAndSet(false);
        changed |= followBus();
        changed |= selector.read(update);
        long waitNanos = selector.select(changed);
        // The check may have been made on a bus that came since the last look.
        followBus();
        endRunIfOver();
        if (run == null && bus.isPresent() && selector.active().isPresent()) {
            permit.use(() -> startRun(selector.active().orElseThrow(), bus.orElseThrow()));
        }
        if (selector.disabled()) {
            permit.use(() -> job.alarms().endInherited(job, writer));
        }
        selector.updateShare();
        tell(idleCondition());
        Run current = run;
        if (current == null) {
            long bootNanos = BOOT_NANOS - (job.clock().nanos() - startNanos);
            return bootNanos > 0 ? Math.min(waitNanos, bootNanos) : waitNanos;
        }
        waitNanos = Math.min(waitNanos, current.step());
        return current.failure().isPresent() ? 0 : waitNanos;
    }

    /** Looks at the bus in each step, since the engine's call comes later: no frame may go out under another's name. */
    private boolean followBus() {
        Optional<BusInfo> now = job.acquisition().bus();
        boolean swapped = !now.map(BusInfo::serial).equals(bus.map(BusInfo::serial));
        Run current = run;
        if (swapped) {
            endRun(Run.Ending.of("there was no bus"));
            if (bus.isPresent()) {
                writer = job.newWriter(JobWriter.NO_SOURCE);
            }
            if (bus.isPresent() && now.isPresent() && selector.active().isPresent()) {
                tell(Optional.of(new Condition(Status.WAITING, "the bus is being exchanged")));
            }
            if (now.isPresent()) {
                writer = job.newWriter(now.get().source().label());
                hadBus = true;
            }
            permit.use(job.health()::forget);
            bus = now;
        } else if (current != null && busBudget != job.acquisition().busBudget()) {
            current.recheckBudget();
        }
        busBudget = job.acquisition().busBudget();
        return swapped;
    }

    private void endRunIfOver() {
        Run current = run;
        Condition stalled = stall.getAndSet(null);
        if (current == null) {
            return;
        }
        Optional<Condition> failed = current.failure();
        if (!runSettings.equals(selector.active())) {
            endRun(Run.Ending.of(selector.active().isPresent() ? "the settings changed" : "the job was stopped"));
        } else if (failed.isPresent()) {
            int failures = current.stable() ? 1 : lastEnding.failuresInARow() + 1;
            endRun(new Run.Ending("the stream failed", failed, failures));
        } else if (stalled != null) {
            current.endStalled("the board gave nothing");
            endRun(new Run.Ending("the board gave nothing", Optional.of(stalled), 1));
        }
    }

    private void endRun(Run.Ending ending) {
        Run current = run;
        if (current != null) {
            current.end(ending.reason());
            run = null;
        }
        lastEnding = current == null && ending.failure().isEmpty() ? Run.Ending.of(lastEnding.reason()) : ending;
    }

    private void startRun(ActiveSettings settings, BusInfo on) {
        runSettings = Optional.of(settings);
        Run started = new Run(job, settings, on.source().label(), lastEnding, this::tellRunCondition);
        run = started;
        writer = started.writer();
    }

    private Optional<Condition> idleCondition() {
        if (run != null) {
            return Optional.empty();
        }
        boolean booting = !hadBus && job.clock().nanos() - startNanos < BOOT_NANOS;
        return selector.whyInactive().or(() -> booting ? Optional.empty() : whyNoBus());
    }

    private Optional<Condition> whyNoBus() {
        try {
            job.acquisition().requireBus();
            return Optional.empty();
        } catch (TsadcException e) {
            return Optional.of(Condition.of(e));
        }
    }

    private void tellRunCondition() {
        told = null;
        tell(Optional.empty());
    }

    private void tell(Optional<Condition> idle) {
        JobState state = new JobState(
                selector.updates(),
                selector.rejection(),
                selector.unknownKeys(),
                selector.active(),
                Optional.ofNullable(run),
                idle,
                writer,
                selector.heldBytes());
        if (!state.equals(told)) {
            permit.use(() -> onState.accept(state));
            told = state;
        }
    }

    private void cleanUp() {
        endRun(Run.Ending.of("the job was stopped"));
        selector.releaseShare();
    }

    /** Settles what this worker holds from another thread. The worker ends by itself if it ever comes back. */
    void abandon(String reason) {
        permit.revoke();
        worker.stop(0);
        Run current = run;
        if (current != null) {
            current.abandon(reason);
        }
        selector.releaseShare();
    }
}
