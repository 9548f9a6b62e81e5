package io.tsadc.kura.job;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.acquisition.BusInfo;
import io.tsadc.acquisition.Reservation;
import io.tsadc.hal.Source;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.hal.time.Task;
import io.tsadc.hal.time.Worker;
import io.tsadc.kura.publish.Outbox;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.kura.schedule.CronSchedule;
import io.tsadc.kura.settings.Cost;
import io.tsadc.kura.settings.Feasibility;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import io.tsadc.telemetry.TopicLevel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One job. Its worker applies settings, follows the bus and evaluates windows, so every method here returns at once.
 *
 * <p>The latest settings are wanted, and the last good ones are in use. Wanted settings that only the circumstances
 * speak against, such as a busy board, are tried again until they can be used.
 */
public final class Job implements AutoCloseable {
    public static final int MAX_ORDERS = 16;

    private static final Logger LOG = LoggerFactory.getLogger(Job.class);
    private static final long RETRY_NANOS = 2_000_000_000;
    private static final Condition NO_BUS = new Condition(
            Status.WAITING, "there is no bus: set host in io.tsadc.Hardware, or enabled in io.tsadc.Simulator");

    private record Update(Map<String, ?> properties, long number) {}

    private record InUse(JobSettings settings, Sampler sampler, Reservation memory, long bytes) {}

    private final String name;
    private final Acquisition acquisition;
    private final MemoryShares shares;
    private final Clock clock;
    private final Supplier<List<String>> gatewayNotes;
    private final Outbox outbox;
    private final Reporter reporter;
    private final StatusBoard status;
    private final Workbench bench;

    private final AtomicBoolean news = new AtomicBoolean();
    private final Runnable onNews = this::noteNews;
    private final long startNanos;
    private final Worker worker;
    private volatile Update latest = new Update(Map.of(), 0);
    private volatile JobReport report;

    private long updatesSeen;
    private Optional<Map<String, ?>> wanted = Optional.empty();
    private long retryAtNanos;
    private long restUntilNanos;
    private List<String> unknownKeys = List.of();
    private @Nullable InUse inUse;
    private Optional<BusInfo> bus = Optional.empty();
    private int busBudget;

    /** Makes a job that does nothing until its first update. The notes are added to its status. */
    public Job(
            String name,
            Acquisition acquisition,
            MemoryShares shares,
            Clock clock,
            Publishers publishers,
            Supplier<List<String>> notes) {
        this.name = name;
        this.acquisition = acquisition;
        this.shares = shares;
        this.clock = clock;
        this.gatewayNotes = notes;
        this.outbox = new Outbox(name, clock, publishers);
        this.reporter = new Reporter(name, clock, outbox);
        this.status = new StatusBoard(name, clock, reporter, this::notes);
        this.bench = new Workbench(
                acquisition, clock, reporter, new ArrayBlockingQueue<>(MAX_ORDERS), this::wake, status::announce);
        this.busBudget = acquisition.busBudget();
        this.startNanos = clock.nanos();
        this.restUntilNanos = startNanos;
        this.report = newReport();
        this.worker = clock.start("tsadc-job-" + TopicLevel.of(name), this::step);
        acquisition.addListener(onNews);
    }

    public String name() {
        return name;
    }

    public JobReport report() {
        return report;
    }

    public Losses losses() {
        return reporter.losses();
    }

    public Outbox outbox() {
        return outbox;
    }

    public synchronized void update(Map<String, ?> properties) {
        latest = new Update(new HashMap<>(properties), latest.number() + 1);
        wake();
    }

    /** Asks for a window, and returns false if too many are still to come. */
    public boolean order(Order order) {
        boolean taken = bench.orders().offer(order);
        wake();
        return taken;
    }

    private void noteNews() {
        news.set(true);
        wake();
    }

    private void wake() {
        worker.wake();
    }

    private long step() {
        Update update = latest;
        if (update.number() == 0) {
            return Task.IDLE;
        }
        boolean updated = update.number() != updatesSeen;
        if (updated) {
            updatesSeen = update.number();
            wanted = Optional.of(update.properties());
        }
        boolean changed = news.getAndSet(false) || updated || busHasChanged();
        long waitNanos;
        try {
            long restNanos = restUntilNanos - clock.nanos();
            waitNanos = restNanos > 0 && !changed ? restNanos : work(updated, changed);
        } catch (TsadcException e) {
            // Another user of the engine has taken the memory since the check.
            status.announce(Condition.of(e));
            waitNanos = RETRY_NANOS;
        } catch (RuntimeException | OutOfMemoryError e) {
            LOG.error("Job {} failed", Text.quote(name), e);
            // Closing the stream wakes the job, which would otherwise fail again at once.
            restUntilNanos = clock.nanos() + RETRY_NANOS;
            suspend("the job failed");
            status.announce(new Condition(Status.FAILED, "unexpected " + e + ": see the gateway's log"));
            waitNanos = RETRY_NANOS;
        }
        waitNanos = Math.min(waitNanos, Math.min(reporter.step(), status.step()));
        shares.promise(this, heldBytes());
        report = newReport();
        return waitNanos;
    }

    private long work(boolean updated, boolean changed) {
        if (changed) {
            followBus();
        }
        if (wanted.isPresent() && (changed || clock.nanos() - retryAtNanos >= 0)) {
            retryAtNanos = clock.nanos() + RETRY_NANOS;
            consider(new Settings(wanted.get()), updated);
        }
        if (changed) {
            status.refresh();
        }
        long waitNanos =
                inUse == null || bus.isEmpty() ? Task.IDLE : inUse.sampler().step();
        return wanted.isPresent() ? Math.min(waitNanos, retryAtNanos - clock.nanos()) : waitNanos;
    }

    // Asked in each step, since the news comes later: no frame may go out under another bus's name.
    private boolean busHasChanged() {
        return isAnotherBus(acquisition.bus());
    }

    private boolean isAnotherBus(Optional<BusInfo> now) {
        return !now.map(BusInfo::serial).equals(bus.map(BusInfo::serial));
    }

    private void followBus() {
        Optional<BusInfo> now = acquisition.bus();
        if (isAnotherBus(now)) {
            suspend("there was no bus");
            boolean lost = bus.isPresent();
            bus = Optional.empty();
            if (lost) {
                reporter.startRun(JobWriter.NO_SOURCE);
            }
            if (lost && inUse != null) {
                status.announce(now.isEmpty() ? NO_BUS : new Condition(Status.WAITING, "the bus is being exchanged"));
            }
            if (now.isPresent()) {
                reporter.startRun(now.get().source().label());
            }
            if (now.isPresent() && (inUse != null || wanted.isPresent())) {
                status.forgetCondition();
            }
            bus = now;
        } else if (inUse != null && bus.isPresent() && busBudget != acquisition.busBudget()) {
            inUse.sampler().recheckBudget();
        }
        busBudget = acquisition.busBudget();
    }

    private void consider(Settings properties, boolean updated) {
        JobSettings settings = JobSettings.parse(name, properties, CronSchedule.now(clock));
        unknownKeys = settings.unknownKeys();
        if (inUse == null) {
            // Otherwise a raw publisher could not even carry a rejection.
            outbox.setJsonBody(settings.uplink().jsonBody());
        }
        if (!settings.enabled()) {
            disable(properties.faults());
            return;
        }
        boolean wellFormed = properties.faults().isEmpty();
        boolean same =
                wellFormed && inUse != null && inUse.settings().fingerprint().equals(settings.fingerprint());
        Optional<Cost> cost = same || bus.isEmpty()
                ? Optional.empty()
                : Feasibility.check(settings, properties, acquisition, shares.freeBytes() + heldBytes());
        if (busHasChanged()) {
            // The bus went during the check, so its verdict is void. The news brings another step.
            return;
        }
        if (!properties.faults().isEmpty()) {
            wanted = wellFormed ? wanted : Optional.empty();
            if (inUse == null) {
                status.forgetCondition();
            }
            if (updated || !status.rejection().equals(properties.faults())) {
                status.reject(properties.faults());
            }
            return;
        }
        if (cost.isPresent() && !shares.promise(this, cost.get().totalBytes())) {
            // Another job has taken the memory since the check, which will now say so.
            retryAtNanos = clock.nanos();
            return;
        }
        status.clearRejection();
        if (cost.isPresent()) {
            use(settings, cost.get());
        } else if (!same) {
            // At boot the bus comes a moment after the jobs, which is nothing to report.
            if (clock.nanos() - startNanos >= RETRY_NANOS) {
                status.announce(NO_BUS);
            }
            return;
        }
        wanted = Optional.empty();
    }

    // Kura merges updates, so an earlier fault is still in the map; it must not keep a job from stopping.
    private void disable(String faults) {
        release("the job was disabled");
        wanted = Optional.empty();
        bench.orders().clear();
        status.clearRejection();
        status.announce(new Condition(Status.STOPPED, "the job is disabled" + (faults.isEmpty() ? "" : "; " + faults)));
    }

    private void use(JobSettings settings, Cost cost) {
        release("the settings changed");
        reporter.startRun(reporter.source());
        status.forgetCondition();

        Evaluator evaluator = new Evaluator(settings, reporter);
        Sampler sampler = settings.streaming()
                ? new StreamSampler(settings, bench, evaluator)
                : new CaptureSampler(settings, bench, evaluator);
        outbox.setCapacityBytes(cost.queueBytes());
        outbox.setJsonBody(settings.uplink().jsonBody());
        inUse = new InUse(settings, sampler, acquisition.reserve(cost.ownBytes()), cost.totalBytes());
    }

    private void suspend(String reason) {
        if (inUse != null) {
            inUse.sampler().suspend(reason);
        }
    }

    private void release(String reason) {
        suspend(reason);
        if (inUse != null) {
            inUse.memory().close();
            inUse = null;
        }
    }

    // The messages of a disabled job still wait for their publisher.
    private long heldBytes() {
        return inUse == null ? outbox.queuedBytes() : inUse.bytes();
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>();
        bus.filter(info -> info.source() == Source.HARDWARE).ifPresent(info -> notes.add(info.drain()));
        notes.addAll(gatewayNotes.get());
        if (!unknownKeys.isEmpty()) {
            notes.add("unknown properties are ignored: " + Text.quote(String.join(", ", unknownKeys)));
        }
        return notes;
    }

    private JobReport newReport() {
        return new JobReport(
                status.published().state(),
                status.published().detail(),
                reporter.source(),
                reporter.run(),
                updatesSeen,
                status.rejection(),
                Optional.ofNullable(inUse)
                        .map(used -> used.settings().timetable().mode()),
                heldBytes());
    }

    /** Stops sampling, and publishes a last status whose totals include what was still queued. */
    @Override
    public void close() {
        acquisition.removeListener(onNews);
        worker.close();
        release("the job was stopped");
        shares.promise(this, 0);
        reporter.flushSkips();
        outbox.flushOrDrop();
        reporter.status(Status.STOPPED, "the job was removed, or its bundle was stopped");
        outbox.close();
    }
}
