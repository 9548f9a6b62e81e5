package io.tsadc.kura.job;

import io.tsadc.hal.config.Text;
import io.tsadc.kura.health.Health;
import io.tsadc.kura.publish.Outbox;
import io.tsadc.kura.publish.Priority;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.kura.publish.UplinkCheck;
import io.tsadc.kura.record.store.JobRecords;
import io.tsadc.kura.run.ActiveSettings;
import io.tsadc.kura.run.CaptureRequest;
import io.tsadc.kura.run.Condition;
import io.tsadc.kura.run.EnergyTotals;
import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.run.LossTotals;
import io.tsadc.kura.run.RaisedAlarms;
import io.tsadc.kura.run.Run;
import io.tsadc.kura.supervision.ReplaceableWorker;
import io.tsadc.kura.supervision.SupervisedWorker;
import io.tsadc.kura.supervision.Supervisor;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One job, for all of its life. A {@link JobWorker} does its work and an {@link Outbox} publishes it, so no method
 * here waits for a board or a publisher. Both are watched, and replaced when they are stuck. Safe for any thread.
 */
public final class Job implements Supervisor.Watched, AutoCloseable {
    public static final int MAX_REQUESTS = 16;

    private static final Logger LOG = LoggerFactory.getLogger(Job.class);
    private static final long STALLED_NANOS = 4_000_000_000L;
    private static final long RESTART_NANOS = 15_000_000_000L;
    // One window's analysis is a single piece of work, and a slow core may need this long for each sample of it.
    private static final long ANALYSIS_NANOS_PER_SAMPLE = 10_000;
    private static final long STOP_NANOS = 350_000_000;
    private static final long BLOCKED_NANOS = 5_000_000_000L;
    private static final String STALL_REASON = "the job was stalled";
    private static final Condition WORKER_STALLED = new Condition(
            Status.FAILED,
            "the job is stalled: its thread makes no progress and will be replaced;"
                    + " if this recurs, look for a measurement or a bundle that hangs");
    private static final Condition GIVEN_UP = new Condition(
            Status.FAILED,
            "the job is stalled, and has given up its board, since one thread after another got stuck: update the"
                    + " bundle whose measurement hangs, or change the job's settings");
    private static final Condition RUN_STALLED = new Condition(
            Status.FAILED,
            "the job is stalled: the board's samples"
                    + " are overdue, and it will be started anew; if this recurs, run tsadc selftest");

    private final JobServices services;
    private final JobContext context;
    private final Load load = new Load();
    private final StatusReporter status;
    private final UplinkCheck uplink;
    private final ReplaceableWorker thread;
    private final Runnable onEngineChange = this::circumstancesChanged;
    private volatile Update latest = Update.NONE;
    private volatile JobWorker worker;
    private Losses checkedLosses = Losses.NONE;
    private boolean closed;

    /** Makes a job that does nothing until its first update. */
    public Job(String name, JobServices services, Publishers publishers) {
        this.services = services;
        Outbox outbox = new Outbox(name, services.clock(), publishers);
        this.context = new JobContext(
                name,
                services.acquisition(),
                services.clock(),
                outbox,
                services.windows(),
                new Health(name, services.clock()),
                new LossTotals(name, outbox, services.state().losses()),
                services.state().energy(),
                new RaisedAlarms(name, services.state().alarms()),
                services.records().open(name),
                new ArrayBlockingQueue<>(MAX_REQUESTS),
                this::wake);
        this.uplink = new UplinkCheck(outbox, publishers, services.clock());
        this.status = new StatusReporter(context, services, load, uplink);
        this.worker = newWorker("");
        this.thread = new ReplaceableWorker(worker.thread(), this::nextThread, () -> worker.abandon(STALL_REASON));
        thread.current().start();
        services.acquisition().addListener(onEngineChange);
    }

    private JobWorker newWorker(String whyLastEnded) {
        return new JobWorker(
                context, services, status.state(), Run.Ending.of(whyLastEnded), () -> latest, status::update);
    }

    private SupervisedWorker nextThread() {
        worker = newWorker(STALL_REASON);
        return worker.thread();
    }

    public String name() {
        return context.name();
    }

    public JobReport report() {
        return status.report();
    }

    public Outbox outbox() {
        return context.outbox();
    }

    public JobRecords records() {
        return context.records();
    }

    public UplinkCheck uplink() {
        return uplink;
    }

    public Optional<ActiveSettings> active() {
        return status.state().active();
    }

    /** Hands over a configuration. Kura does that from one thread. */
    public void update(Map<String, ?> properties) {
        latest = new Update(new HashMap<>(properties), latest.number() + 1);
        wake();
    }

    /** Asks for a window, and returns false if too many are still to come. */
    public boolean request(CaptureRequest request) {
        boolean taken = context.requests().offer(request);
        wake();
        return taken;
    }

    /** Returns the measurements in use that keep energy totals. */
    public List<String> meters() {
        return active().map(
                        used -> EnergyTotals.names(used.settings().analysis().plan()))
                .orElse(List.of());
    }

    /** Has the job look again at what its settings depend on. */
    public void circumstancesChanged() {
        worker.circumstancesChanged();
    }

    private void wake() {
        worker.thread().wake();
    }

    @Override
    public synchronized void check(long tickNanos) {
        if (closed) {
            return;
        }
        JobState state = status.state();
        outbox().check(tickNanos);
        announceRecords();
        load.observe(state, worker.thread().busyNanos(), context.clock().nanos());
        long stalledNanos = workerStalledNanos(state, tickNanos);
        status.check(
                thread.givenUp()
                        ? Optional.of(GIVEN_UP)
                        : stalledNanos >= STALLED_NANOS ? Optional.of(WORKER_STALLED) : checkRun(state, tickNanos));
        boolean changed = worker.hasMissedAChange();
        thread.check(stalledNanos >= (changed ? STALLED_NANOS : RESTART_NANOS), changed);
        Losses losses = context.losses().now();
        if (!losses.equals(checkedLosses)) {
            // Alarms watch the losses, and those of the uplink come without a step.
            checkedLosses = losses;
            wake();
        }
        // A power cut gives no notice, so this cannot wait until the job is closed.
        if (outbox().waitedNanos() >= BLOCKED_NANOS) {
            saveUnreportedLosses();
        } else {
            context.losses().forgetIfReported();
        }
    }

    private void announceRecords() {
        JobState state = status.state();
        records()
                .announce(record -> outbox().add(
                                Priority.MEASUREMENT_EVENT, () -> state.writer().event(record.toEvent())));
    }

    /** Notes for the next job of this name what would be lost in silence if this one ended now. */
    public void saveUnreportedLosses() {
        context.losses().saveUnreported();
    }

    private long workerStalledNanos(JobState state, long tickNanos) {
        worker.thread().observe(tickNanos, state.run().map(Run::windows).orElse(0L));
        long analysisNanos = state.active()
                .map(active -> ANALYSIS_NANOS_PER_SAMPLE * active.cost().windowSamples())
                .orElse(0L);
        return worker.thread().stalledNanos() - analysisNanos;
    }

    private Optional<Condition> checkRun(JobState state, long tickNanos) {
        // Frames that wait for a busy worker are not the engine's fault.
        boolean reading = worker.thread().stalledNanos() == 0;
        long stalledNanos = state.run()
                .filter(run -> reading)
                .map(run -> run.observe(tickNanos))
                .orElse(0L);
        if (stalledNanos >= RESTART_NANOS) {
            worker.restartRun(RUN_STALLED);
        }
        return stalledNanos >= STALLED_NANOS ? Optional.of(RUN_STALLED) : Optional.empty();
    }

    /**
     * Ends the run, publishes a last status, and leaves what could not be reported to the next job of this name. It
     * takes less than a second, whatever is stuck.
     */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        services.acquisition().removeListener(onEngineChange);
        records().announceNoMore();
        String uplinkProblem = uplink.problem().orElse("");
        try (Outbox outbox = outbox()) {
            if (!worker.thread().stop(STOP_NANOS)) {
                worker.abandon("the job was stopped");
            }
            announceRecords();
            outbox.flushOrDrop();
            status.close();
        }
        records().close();
        Losses unreported = context.losses().saveUnreported();
        if (unreported.uplinkMessages() > 0) {
            LOG.warn(
                    "Job {} was stopped with {} lost messages that it could not report; its successor will. {}",
                    Text.quote(name()),
                    unreported.uplinkMessages(),
                    uplinkProblem);
        }
    }
}
