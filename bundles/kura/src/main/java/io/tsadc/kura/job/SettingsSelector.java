package io.tsadc.kura.job;

import io.tsadc.acquisition.BusInfo;
import io.tsadc.hal.config.Settings;
import io.tsadc.hal.time.Task;
import io.tsadc.kura.run.ActiveSettings;
import io.tsadc.kura.run.Condition;
import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.schedule.CronSchedule;
import io.tsadc.kura.settings.Cost;
import io.tsadc.kura.settings.Feasibility;
import io.tsadc.kura.settings.JobSettings;
import io.tsadc.telemetry.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Decides which settings a job uses: the latest if they are good, and else the last good ones. Settings that only the
 * circumstances speak against, such as a busy board, are tried again until they can be used. For the job's worker.
 */
final class SettingsSelector {
    private static final long RETRY_NANOS = 2_000_000_000;

    private final JobContext job;
    private final JobServices services;

    private long updates;
    private long readKindsVersion;
    private String faults = "";
    private List<String> unknownKeys = List.of();
    private Optional<String> disabled = Optional.empty();
    private Optional<Map<String, ?>> candidate = Optional.empty();
    private Optional<Condition> candidateObstacle = Optional.empty();
    private Optional<Map<String, ?>> lastGood;
    private Optional<Condition> lastGoodObstacle = Optional.empty();
    private Optional<ActiveSettings> active;
    private long retryAtNanos;

    /** Takes the settings that a worker before this one was using, with their schedule. */
    SettingsSelector(JobContext job, JobServices services, Optional<ActiveSettings> inherited) {
        this.job = job;
        this.services = services;
        this.active = inherited;
        this.lastGood = inherited.map(ActiveSettings::properties);
    }

    /** Reads an update that is new, or that other kinds of measurement may accept. If this throws, it stays unread. */
    boolean read(Update update) {
        long kindsVersion = services.kinds().version();
        if (update.number() == updates && (faults.isEmpty() || kindsVersion == readKindsVersion)) {
            return false;
        }
        Settings properties = new Settings(update.properties());
        JobSettings settings = parse(properties);
        unknownKeys = settings.unknownKeys();
        if (active.isEmpty()) {
            // Otherwise a raw publisher could not even carry a rejection.
            job.outbox().setJsonBody(settings.uplink().jsonBody());
        }
        faults = "";
        if (!settings.enabled()) {
            disable(properties.faults());
        } else if (properties.faults().isEmpty()) {
            disabled = Optional.empty();
            candidate = Optional.of(update.properties());
            candidateObstacle = Optional.empty();
        } else {
            disabled = Optional.empty();
            // The boards may have more to say against it, and one answer should name every fault.
            job.acquisition().bus().ifPresent(bus -> check(settings, properties));
            faults = properties.faults();
        }
        updates = update.number();
        readKindsVersion = kindsVersion;
        return true;
    }

    // Kura merges updates, so an earlier fault is still in the map; it must not keep a job from stopping.
    private void disable(String otherFaults) {
        disabled = Optional.of("the job is disabled" + (otherFaults.isEmpty() ? "" : "; " + otherFaults));
        candidate = Optional.empty();
        candidateObstacle = Optional.empty();
        lastGood = Optional.empty();
        active = Optional.empty();
        job.requests().clear();
    }

    /**
     * Tries the settings that are waiting, and returns the nanoseconds until the next try.
     *
     * @param now true to try at once, because the settings or the circumstances have changed
     */
    long select(boolean now) {
        if (now) {
            // Settings whose kind of measurement has gone or been replaced must be read again.
            active = active.filter(used ->
                    services.kinds().stillOffers(used.settings().analysis().outsideKinds()));
        }
        if (now || job.clock().nanos() - retryAtNanos >= 0) {
            retryAtNanos = job.clock().nanos() + RETRY_NANOS;
            candidate.ifPresent(this::tryCandidate);
            if (active.isEmpty()) {
                lastGood.ifPresent(properties -> lastGoodObstacle = tryToUse(properties));
            }
        }
        // The share of a job without settings shrinks as its last messages leave.
        boolean open = candidate.isPresent() || (active.isEmpty() && (lastGood.isPresent() || heldBytes() > 0));
        return open ? retryAtNanos - job.clock().nanos() : Task.IDLE;
    }

    private void tryCandidate(Map<String, ?> properties) {
        candidateObstacle = tryToUse(properties);
        if (lastGood.equals(candidate) && active.isPresent()) {
            candidate = Optional.empty();
        }
    }

    /** Returns what speaks against the settings. Without a bus nothing is known, so nothing happens. */
    private Optional<Condition> tryToUse(Map<String, ?> given) {
        Settings properties = new Settings(given);
        JobSettings settings = parse(properties);
        if (active.filter(used -> used.settings().fingerprint().equals(settings.fingerprint()))
                .isPresent()) {
            lastGood = Optional.of(given);
            return Optional.empty();
        }
        Optional<String> absentKinds = settings.analysis().plan().waitingFor();
        if (absentKinds.isPresent()) {
            return Optional.of(new Condition(Status.WAITING, "measurements: " + absentKinds.get()));
        }
        Optional<Long> bus = job.acquisition().bus().map(BusInfo::serial);
        Optional<Cost> cost = bus.flatMap(serial -> check(settings, properties));
        // A verdict is void if the bus changed during the check. That change brings another try.
        if (bus.isEmpty() || !bus.equals(job.acquisition().bus().map(BusInfo::serial))) {
            return Optional.empty();
        }
        if (cost.isEmpty() || !properties.faults().isEmpty()) {
            return Optional.of(new Condition(Status.REJECTED, properties.faults()));
        }
        if (services.shares().promise(this, cost.get().totalBytes())) {
            use(new ActiveSettings(
                    given, settings, cost.get(), settings.timetable().newSchedule(job.clock())));
        } else {
            // Another job has taken the memory since the check, which will now say so.
            retryAtNanos = job.clock().nanos();
        }
        return Optional.empty();
    }

    private void use(ActiveSettings chosen) {
        job.outbox()
                .setCapacityBytes(
                        chosen.settings().uplink().queueBytes(), chosen.cost().waveformQueueBytes());
        job.outbox().setJsonBody(chosen.settings().uplink().jsonBody());
        lastGood = Optional.of(chosen.properties());
        lastGoodObstacle = Optional.empty();
        active = Optional.of(chosen);
    }

    private JobSettings parse(Settings properties) {
        return JobSettings.parse(
                job.name(),
                properties,
                CronSchedule.now(job.clock()),
                services.kinds().byName());
    }

    private Optional<Cost> check(JobSettings settings, Settings properties) {
        return Feasibility.check(
                settings,
                properties,
                job.acquisition(),
                services.shares().freeBytes() + heldBytes(),
                CronSchedule.now(job.clock()));
    }

    /** Tells the other jobs how much memory this one needs now. */
    void updateShare() {
        services.shares().promise(this, heldBytes());
    }

    /** Gives up the job's share of the memory. Any thread may call it. */
    void releaseShare() {
        services.shares().promise(this, 0);
    }

    long heldBytes() {
        return active.map(used -> used.cost().totalBytes()).orElseGet(job.outbox()::queuedBytes);
    }

    long updates() {
        return updates;
    }

    Optional<ActiveSettings> active() {
        return active;
    }

    /** Returns why the latest settings are not in use, if they were refused or must wait. */
    Optional<Condition> rejection() {
        return faults.isEmpty() ? candidateObstacle : Optional.of(new Condition(Status.REJECTED, faults));
    }

    /** Returns why there are no active settings, unless a rejection or the lack of a bus says it all. */
    Optional<Condition> whyInactive() {
        return disabled.map(detail -> new Condition(Status.STOPPED, detail)).or(() -> lastGoodObstacle);
    }

    List<String> unknownKeys() {
        return unknownKeys;
    }
}
