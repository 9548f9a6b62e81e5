package io.tsadc.kura.gateway;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.time.Clock;
import io.tsadc.kura.job.Job;
import io.tsadc.kura.job.MemoryShares;
import io.tsadc.kura.publish.Publishers;
import io.tsadc.telemetry.TopicLevel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The jobs, the outputs and the settings of {@code io.tsadc.Control}. Safe for any thread. */
public final class Gateway {
    public static final int MAX_JOBS = 64;

    private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);
    private static final int MAX_BUDGET = 4_000_000;

    private final Acquisition acquisition;
    private final Clock clock;
    private final Outputs outputs;
    private final MemoryShares shares;
    private final List<Job> jobs = new CopyOnWriteArrayList<>();
    private volatile String controlFaults = "";

    public Gateway(Acquisition acquisition, Clock clock) {
        this.acquisition = acquisition;
        this.clock = clock;
        this.outputs = new Outputs(acquisition);
        this.shares = new MemoryShares(acquisition);
    }

    public Acquisition acquisition() {
        return acquisition;
    }

    public Clock clock() {
        return clock;
    }

    public Outputs outputs() {
        return outputs;
    }

    /** Returns the memory that a further job may take. */
    public long freeBytes() {
        return shares.freeBytes();
    }

    /** Applies {@code io.tsadc.Control}. A faulty switch locks the outputs, and a faulty budget keeps the last. */
    public void control(Map<String, ?> properties) {
        Settings settings = new Settings(properties);
        outputs.setEnabled(settings.flag("outputs.enabled", false));
        int budget = (int) settings.whole("bus.budget", Acquisition.DEFAULT_BUDGET_WORDS_PER_SECOND, 1, MAX_BUDGET);
        controlFaults = settings.faults();
        if (!controlFaults.isEmpty()) {
            LOG.warn("Control settings rejected: {}", controlFaults);
        }
        acquisition.setBusBudget(settings.sound("bus.budget") ? budget : acquisition.busBudget());
    }

    /** Returns what is wrong with the components that have no publisher of their own. */
    public List<String> problems() {
        List<String> problems = new ArrayList<>();
        acquisition.notices().forEach(notice -> problems.add(notice.source().label() + ": " + notice.detail()));
        String faults = controlFaults;
        if (!faults.isEmpty()) {
            problems.add("control: settings rejected: " + faults);
        }
        return problems;
    }

    /** Starts a job, unless there are too many. */
    public synchronized Optional<Job> startJob(String name, Publishers publishers) {
        if (jobs.size() >= MAX_JOBS) {
            return Optional.empty();
        }
        Job job = new Job(name, acquisition, shares, clock, publishers, this::problems);
        jobs.add(job);
        return Optional.of(job);
    }

    public void stopJob(Job job) {
        jobs.remove(job);
        job.close();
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
}
