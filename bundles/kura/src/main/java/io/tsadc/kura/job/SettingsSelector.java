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
import io.tsadc.kura.supervision.Permit;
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

    /** What an update says by itself, whatever the circumstances. */
    private enum Verdict {
        SOUND,
        FAULTY,
        DISABLED
    }

    /** The latest update, as it was read with the kinds of measurement of that moment. */
    private record Reading(long number, long kindsVersion, Verdict verdict, String faults, List<String> unknownKeys) {}

    /** Sound settings that are not in use, and what spoke against them last. */
    private record Waiting(Map<String, ?> properties, Optional<Condition> obstacle) {
        Waiting(Map<String, ?> properties) {
            this(properties, Optional.empty());
        }
    }

    private final JobContext job;
    private final JobServices services;
    private final Permit permit;
    private final LastGoodSettings kept;
    private Reading latest = new Reading(0, 0, Verdict.SOUND, "", List.of());

    // The latest sound settings, until they are in use.
    private Optional<Waiting> candidate = Optional.empty();

    // The last good settings are in one of these two, or in neither if there are none.
    private Optional<ActiveSettings> active;
    private Optional<Waiting> suspended = Optional.empty();

    private long retryAtNanos;

    /** Takes the settings that a worker before this one was using, with their schedule. */
    SettingsSelector(JobContext job, JobServices services, Permit permit, Optional<ActiveSettings> inherited) {
        this.job = job;
        this.services = services;
        this.permit = permit;
        this.active = inherited;
        this.kept = new LastGoodSettings(
                job.name(),
                services.state().settings(),
                given -> parse(new Settings(given)).fingerprint());
    }

    /** Reads an update that is new, or that other kinds of measurement may accept. If this throws, it stays unread. */
    boolean read(Update update) {
        long kindsVersion = services.kinds().version();
        if (update.number() == latest.number()
                && (latest.verdict() != Verdict.FAULTY || kindsVersion == latest.kindsVersion())) {
            return false;
        }
        Settings properties = new Settings(update.properties());
        JobSettings settings = parse(properties);
        if (active.isEmpty()) {
            // Otherwise a raw publisher could not even carry a rejection.
            permit.use(() -> job.outbox().setJsonBody(settings.uplink().jsonBody()));
        }
        // Kura merges updates, so an earlier fault is still in the map; it must not keep a job from stopping.
        Verdict verdict =
                !settings.enabled() ? Verdict.DISABLED : properties.faults().isEmpty() ? Verdict.SOUND : Verdict.FAULTY;
        switch (verdict) {
            case SOUND -> candidate = Optional.of(new Waiting(update.properties()));
            // The boards may have more to say against it, and one answer should name every fault.
            case FAULTY -> job.acquisition().bus().ifPresent(bus -> check(settings, properties));
            case DISABLED -> disable();
        }
        kept.follow(update);
        latest = new Reading(update.number(), kindsVersion, verdict, properties.faults(), settings.unknownKeys());
        return true;
    }

    private void disable() {
        candidate = Optional.empty();
        active = Optional.empty();
        suspended = Optional.empty();
        permit.use(job.requests()::clear);
        permit.use(kept::forget);
    }

    /**
     * Tries the settings that are waiting, and returns the nanoseconds until the next try.
     *
     * @param now true to try at once, because the settings or the circumstances have changed
     */
    long select(boolean now) {
        if (now && !active.map(this::hasItsKinds).orElse(true)) {
            suspended = active.map(used -> new Waiting(used.properties()));
            active = Optional.empty();
        }
        if (now || job.clock().nanos() - retryAtNanos >= 0) {
            retryAtNanos = job.clock().nanos() + RETRY_NANOS;
            candidate = candidate.flatMap(this::tryToUse);
            if (active.isEmpty() && suspended.isEmpty()) {
                permit.use(() -> suspended = kept.inherit().map(Waiting::new));
            }
            suspended = suspended.flatMap(this::tryToUse);
            active.<Map<String, ?>>map(ActiveSettings::properties)
                    .or(() -> suspended.map(Waiting::properties))
                    .ifPresent(good -> permit.use(() -> kept.keep(good)));
        }
        // The share of a job without settings shrinks as its last messages leave.
        boolean open = candidate.isPresent() || suspended.isPresent() || (active.isEmpty() && heldBytes() > 0);
        return open ? retryAtNanos - job.clock().nanos() : Task.IDLE;
    }

    /** Settings whose kind of measurement has gone or been replaced must be read again. */
    private boolean hasItsKinds(ActiveSettings used) {
        return services.kinds().stillOffers(used.settings().analysis().outsideKinds());
    }

    /** Returns nothing if the settings are now in use. Without a bus nothing is known, so they go on waiting. */
    private Optional<Waiting> tryToUse(Waiting waiting) {
        Map<String, ?> given = waiting.properties();
        Settings properties = new Settings(given);
        JobSettings settings = parse(properties);
        if (active.filter(used -> used.settings().fingerprint().equals(settings.fingerprint()))
                .isPresent()) {
            return Optional.empty();
        }
        Optional<String> absentKinds = settings.analysis().plan().waitingFor();
        if (absentKinds.isPresent()) {
            return Optional.of(
                    new Waiting(given, absentKinds.map(why -> new Condition(Status.WAITING, "measurements: " + why))));
        }
        Optional<Long> bus = job.acquisition().bus().map(BusInfo::serial);
        Optional<Cost> cost = bus.flatMap(serial -> check(settings, properties));
        // A verdict is void if the bus changed during the check. That change brings another try.
        if (bus.isEmpty() || !bus.equals(job.acquisition().bus().map(BusInfo::serial))) {
            return Optional.of(new Waiting(given));
        }
        if (cost.isEmpty() || !properties.faults().isEmpty()) {
            return Optional.of(new Waiting(given, Optional.of(new Condition(Status.REJECTED, properties.faults()))));
        }
        ActiveSettings chosen = new ActiveSettings(
                given, settings, cost.get(), settings.timetable().newSchedule(job.clock()));
        permit.use(() -> use(chosen));
        return active.filter(chosen::equals).isPresent() ? Optional.empty() : Optional.of(new Waiting(given));
    }

    private void use(ActiveSettings chosen) {
        if (!services.shares().promise(this, chosen.cost().totalBytes())) {
            // Another job has taken the memory since the check, which will now say so.
            retryAtNanos = job.clock().nanos();
            return;
        }
        job.outbox()
                .setCapacityBytes(
                        chosen.settings().uplink().queueBytes(), chosen.cost().waveformQueueBytes());
        job.outbox().setJsonBody(chosen.settings().uplink().jsonBody());
        active = Optional.of(chosen);
        suspended = Optional.empty();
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
        permit.use(() -> services.shares().promise(this, heldBytes()));
    }

    /** Gives up the job's share of the memory. Any thread may call it. */
    void releaseShare() {
        services.shares().promise(this, 0);
    }

    long heldBytes() {
        return active.map(used -> used.cost().totalBytes()).orElseGet(job.outbox()::queuedBytes);
    }

    boolean disabled() {
        return latest.verdict() == Verdict.DISABLED;
    }

    long updates() {
        return latest.number();
    }

    Optional<ActiveSettings> active() {
        return active;
    }

    /** Returns why the latest settings are not in use, if they were refused or must wait. */
    Optional<Condition> rejection() {
        return latest.verdict() == Verdict.FAULTY
                ? Optional.of(new Condition(Status.REJECTED, latest.faults()))
                : candidate.flatMap(Waiting::obstacle);
    }

    /** Returns why there are no active settings, unless a rejection or the lack of a bus says it all. */
    Optional<Condition> whyInactive() {
        String faults = latest.faults().isEmpty() ? "" : "; " + latest.faults();
        return disabled()
                ? Optional.of(new Condition(Status.STOPPED, "the job is disabled" + faults))
                : suspended.flatMap(Waiting::obstacle);
    }

    List<String> unknownKeys() {
        return latest.unknownKeys();
    }
}
