package io.tsadc.kura.gateway;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.analysis.measurement.MeasurementKind;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.job.JobServices;
import io.tsadc.kura.job.MeasurementKinds;
import io.tsadc.kura.job.MemoryShares;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.kura.record.store.RecordStore;
import io.tsadc.kura.run.LatestWindows;
import io.tsadc.kura.state.Disk;
import io.tsadc.kura.state.StateFolder;
import io.tsadc.kura.state.StateLocation;
import io.tsadc.kura.supervision.Supervisor;
import io.tsadc.telemetry.TopicLevel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The jobs, the outputs and the settings of {@code io.tsadc.Control}. Safe for any thread. */
public final class Gateway implements AutoCloseable {
    public static final int MAX_JOBS = 64;

    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
    private static final String CONTROL = "io.tsadc.Control";
    private static final int MAX_BUDGET = 4_000_000;
    private static final long MAX_RECORD_BYTES = 1L << 40;

    private final Acquisition acquisition;
    private final Clock clock;
    private final Outputs outputs;
    private final LatestWindows windows;
    private final MemoryShares shares;
    private final List<Job> jobs = new CopyOnWriteArrayList<>();
    private final MeasurementKinds kinds = new MeasurementKinds();
    private final Map<String, String> problemByComponent = new ConcurrentSkipListMap<>();
    private final StateFolder state;
    private final RecordStore records;
    private final JobServices services;
    private final Supervisor supervisor;

    public Gateway(Acquisition acquisition, Clock clock, Path stateFolder) {
        this(acquisition, clock, Disk.system(), StateLocation.of(stateFolder));
    }

    public Gateway(Acquisition acquisition, Clock clock, Disk disk, StateLocation location) {
        this.acquisition = acquisition;
        this.clock = clock;
        this.outputs = new Outputs(acquisition);
        this.shares = new MemoryShares(acquisition);
        this.state = new StateFolder(disk, location, clock, () -> jobs.forEach(Job::circumstancesChanged));
        this.records = new RecordStore(state.disk(), state.folder().resolve("records"), clock);
        this.windows = new LatestWindows(clock);
        this.services =
                new JobServices(acquisition, clock, shares, kinds, windows, state, records, this::problems, this::jobs);
        this.supervisor = new Supervisor(clock, jobs);
    }

    public Acquisition acquisition() {
        return acquisition;
    }

    public Clock clock() {
        return clock;
    }

    public RecordStore records() {
        return records;
    }

    public StateFolder state() {
        return state;
    }

    public LatestWindows windows() {
        return windows;
    }

    public Outputs outputs() {
        return outputs;
    }

    /** Returns the memory that a further job may take. */
    public long freeBytes() {
        return shares.freeBytes();
    }

    /** Applies {@code io.tsadc.Control}. A faulty switch locks the outputs, and a faulty number keeps the last. */
    public void control(Map<String, ?> properties) {
        Settings settings = new Settings(properties);
        outputs.setEnabled(settings.flag("outputs.enabled", false));
        long budget = settings.whole("bus.budget", Acquisition.DEFAULT_BUDGET_WORDS_PER_SECOND, 1, MAX_BUDGET);
        long recordBytes = settings.whole(
                "records.bytes", RecordStore.DEFAULT_QUOTA_BYTES, RecordStore.LEAST_QUOTA_BYTES, MAX_RECORD_BYTES);
        // A smaller room deletes records, so neither a fault nor the end of the component may bring the default back.
        if (properties.isEmpty()) {
            acquisition.setBusBudget((int) budget);
        } else {
            lastGood(settings, "records.bytes", recordBytes).ifPresent(records::setQuota);
            lastGood(settings, "bus.budget", budget).ifPresent(words -> acquisition.setBusBudget(words.intValue()));
        }
        String faults = settings.faults();
        setProblem("TS-ADC control", faults.isEmpty() ? "" : "settings rejected: " + faults);
        if (!faults.isEmpty()) {
            LOG.warn("Control settings rejected: {}", faults);
        }
    }

    /** Keeps a number of the control if it is sound, and returns the last that was, also from before a restart. */
    private Optional<Long> lastGood(Settings settings, String key, long value) {
        Map<String, String> good = new TreeMap<>(state.settings().get(CONTROL).getOrDefault("good", Map.of()));
        if (settings.sound(key)) {
            good.put(key, Long.toString(value));
            state.settings().put(CONTROL, Map.of("good", good));
        }
        return Optional.ofNullable(good.get(key)).map(Long::valueOf);
    }

    /** Returns what is wrong with the components that have no publisher of their own. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        acquisition
                .notices()
                .forEach(notice -> problems.add("TS-ADC " + notice.source().label() + ": " + notice.detail()));
        problemByComponent.forEach((component, text) -> problems.add(component + ": " + text));
        return problems;
    }

    /** Says what is wrong with a component, named as the console shows it. An empty text takes that back. */
    public void setProblem(String component, String text) {
        problemByComponent.compute(component, (same, before) -> text.isEmpty() ? null : text);
    }

    /** Returns the kinds of measurement that other bundles offer, by name. */
    public Map<String, MeasurementKind> measurementKinds() {
        return kinds.byName();
    }

    public void addMeasurementKind(String name, MeasurementKind kind) {
        kinds.add(name, kind);
        jobs.forEach(Job::circumstancesChanged);
    }

    public void removeMeasurementKind(MeasurementKind kind) {
        kinds.remove(kind);
        jobs.forEach(Job::circumstancesChanged);
    }

    /** Starts a job, unless there are too many. */
    public synchronized Optional<Job> startJob(String name, Publishers publishers) {
        if (jobs.size() >= MAX_JOBS) {
            return Optional.empty();
        }
        Job job = new Job(name, services, publishers);
        jobs.add(job);
        supervisor.wake();
        return Optional.of(job);
    }

    public void stopJob(Job job) {
        if (jobs.remove(job)) {
            job.close();
        }
    }

    /** Stops a job for good, so that a new job of its name starts without its settings and alarms. */
    public void deleteJob(Job job) {
        stopJob(job);
        state.forget(job.name());
    }

    public List<Job> jobs() {
        return jobs.stream().sorted(Comparator.comparing(Job::name)).toList();
    }

    /** Finds a job by its name, or by that name as it stands in a topic. */
    public Optional<Job> job(String name) {
        return jobs.stream()
                .filter(job -> TopicLevel.of(job.name()).equals(name))
                .findFirst()
                .or(() -> jobs.stream().filter(job -> job.name().equals(name)).findFirst());
    }

    /** Saves the state at once. The jobs are left alone, since the JVM is about to end. */
    public void saveForShutdown() {
        jobs.forEach(Job::saveUnreportedLosses);
        state.saveForShutdown();
    }

    /** Stops the jobs that are left, and saves the state. Closing twice is safe. */
    @Override
    public void close() {
        jobs.forEach(this::stopJob);
        supervisor.close();
        records.close();
        state.close();
    }
}
