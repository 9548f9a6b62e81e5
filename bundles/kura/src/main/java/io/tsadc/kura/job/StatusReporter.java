package io.tsadc.kura.job;

import io.tsadc.hal.Source;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.publish.Priority;
import io.tsadc.kura.run.Condition;
import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.run.Run;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Losses;
import io.tsadc.telemetry.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes one status of all that is known about a job, and publishes it when it changes. The job's worker and the
 * supervisor both call it, so a status goes out even when the worker is stuck.
 */
final class StatusReporter {
    static final long REPEAT_NANOS = 60_000_000_000L;

    private static final Logger LOG = LoggerFactory.getLogger(Job.class);
    // Keeps a flapping alarm or warning from flooding the uplink with statuses.
    private static final long MINOR_CHANGE_NANOS = 1_500_000_000;
    private static final int MAX_TEXT_CHARS = 16_000;
    private static final int MAX_WARNINGS = 32;

    private final JobContext job;
    private final JobServices services;
    private final Troubles troubles;
    private final Warnings warnings;
    private final Load load;

    private volatile JobState state;
    private Optional<Condition> stall = Optional.empty();
    private Status published = new Status(Status.WAITING, "starting", Losses.NONE);
    private String publishedRun = "";
    private long publishedNanos;
    private boolean loggedUnhealthy;
    private boolean closed;

    StatusReporter(JobContext job, JobServices services, Load load) {
        this.job = job;
        this.services = services;
        this.load = load;
        this.troubles = new Troubles(job);
        this.warnings = new Warnings(job, services);
        this.state = JobState.starting(job.newWriter(JobWriter.NO_SOURCE));
        this.publishedNanos = job.clock().nanos();
    }

    JobState state() {
        return state;
    }

    /** Takes the worker's new state. A refusal is always published, so that the sender of an update learns of it. */
    synchronized void update(JobState now) {
        boolean refused = now.rejection().isPresent() && now.updates() != state.updates();
        state = now;
        stall = Optional.empty();
        if (refused) {
            publish(status(refusal(now.rejection().get())));
        } else {
            refresh();
        }
    }

    /** Takes the supervisor's finding, and publishes what has changed since. */
    synchronized void check(Optional<Condition> stalled) {
        stall = stalled;
        refresh();
    }

    private void refresh() {
        Optional<Status> known = current();
        Status now = known.orElse(published);
        long sinceNanos = job.clock().nanos() - publishedNanos;
        boolean major = !now.state().equals(published.state())
                || !now.detail().equals(published.detail())
                || now.healthy() != published.healthy()
                || (known.isPresent() && !publishedRun.equals(state.writer().run()));
        boolean minor =
                !now.warnings().equals(published.warnings()) || !now.alarms().equals(published.alarms());
        if (major || sinceNanos >= (minor ? MINOR_CHANGE_NANOS : REPEAT_NANOS)) {
            publish(now);
        }
    }

    synchronized JobReport report() {
        return new JobReport(
                current().orElse(published),
                state.writer().source(),
                state.writer().run(),
                state.updates(),
                state.rejection().map(Condition::detail).orElse(""),
                state.active().map(active -> active.settings().timetable().mode()),
                state.heldBytes(),
                load.percent(),
                state.run().flatMap(Run::latest));
    }

    /** Returns nothing in the moment before a new run knows how it is doing. */
    private Optional<Status> current() {
        Optional<Condition> condition = stall.or(state::condition);
        boolean activeAndTroubled = condition.filter(Condition::troubled).isPresent()
                && (state.active().isPresent() || stall.isPresent());
        if (state.rejection().isPresent() && !activeAndTroubled) {
            return Optional.of(status(refusal(state.rejection().get())));
        }
        return condition.map(this::withNotes).map(this::status);
    }

    private Condition refusal(Condition rejection) {
        boolean running = state.active().isPresent()
                && state.condition().filter(Condition::troubled).isEmpty();
        return new Condition(
                rejection.state(),
                rejection.detail() + (running ? ". The last good settings keep running" : ""),
                Stream.concat(Stream.of(rejection.detail()), notes("").stream()).toList());
    }

    private Condition withNotes(Condition condition) {
        List<String> notes = notes(condition.detail());
        state.rejection().ifPresent(rejection -> notes.add("the latest settings were rejected: " + rejection.detail()));
        StringJoiner detail = new StringJoiner("; ").add(condition.detail());
        job.acquisition()
                .bus()
                .filter(bus -> bus.source() == Source.HARDWARE)
                .ifPresent(bus -> detail.add(bus.drain()));
        notes.forEach(detail::add);
        notes.addAll(0, condition.troubled() ? List.of(condition.detail()) : condition.warnings());
        return new Condition(condition.state(), detail.toString(), notes);
    }

    /** Returns what is wrong elsewhere in the gateway, unless the detail says it already. */
    private List<String> notes(String detail) {
        List<String> notes = new ArrayList<>(services.problems().get());
        notes.removeIf(detail::contains);
        if (!state.unknownKeys().isEmpty()) {
            notes.add("unknown properties are ignored: " + Text.quote(String.join(", ", state.unknownKeys())));
        }
        return notes;
    }

    private Status status(Condition condition) {
        boolean stopped = condition.state().equals(Status.STOPPED);
        List<String> found = troubles.find(state, load.percent());
        List<String> lines = new ArrayList<>(condition.warnings());
        // Causes come before advice, and the cause of a troubled state before all.
        lines.addAll(condition.troubled() ? 1 : 0, stopped ? List.of() : found);
        lines.addAll(warnings.find(state));
        return new Status(
                condition.state(),
                shorten(condition.detail()),
                job.losses().now(),
                stopped || (!condition.troubled() && found.isEmpty()),
                lines.stream()
                        .distinct()
                        .limit(MAX_WARNINGS)
                        .map(StatusReporter::shorten)
                        .toList(),
                state.run().map(Run::alarms).orElse(List.of()));
    }

    private static String shorten(String text) {
        return text.substring(0, Math.min(MAX_TEXT_CHARS, text.length()));
    }

    private void publish(Status now) {
        if (closed) {
            return;
        }
        Status before = published;
        job.outbox().add(Priority.STATUS, () -> state.writer().status(now));
        published = now;
        publishedRun = state.writer().run();
        publishedNanos = job.clock().nanos();
        String name = Text.quote(job.name());
        if (!now.healthy() && !loggedUnhealthy) {
            LOG.warn("Job {} is {} and not healthy: {}", name, now.state(), String.join("; ", now.warnings()));
        } else if (!now.state().equals(before.state())
                || !now.detail().equals(before.detail())
                || now.healthy() != before.healthy()) {
            LOG.info("Job {} is {}: {}", name, now.state(), now.detail());
        }
        loggedUnhealthy = !now.healthy();
    }

    /** Publishes the last status of a job that is gone. */
    synchronized void close() {
        publish(new Status(
                Status.STOPPED,
                "the job was removed, or its bundle was stopped",
                job.losses().now()));
        closed = true;
    }
}
