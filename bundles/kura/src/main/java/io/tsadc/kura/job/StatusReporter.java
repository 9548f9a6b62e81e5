package io.tsadc.kura.job;

import io.tsadc.hal.Source;
import io.tsadc.hal.config.Text;
import io.tsadc.kura.health.Health;
import io.tsadc.kura.health.Trouble;
import io.tsadc.kura.publish.Priority;
import io.tsadc.kura.publish.UplinkCheck;
import io.tsadc.kura.run.Condition;
import io.tsadc.kura.run.JobContext;
import io.tsadc.kura.run.Run;
import io.tsadc.telemetry.JobWriter;
import io.tsadc.telemetry.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;

/**
 * Makes one status of all that is known about a job, and publishes it when its {@link Health} says so. The job's worker
 * and the supervisor both call it, so a status goes out even when the worker is stuck.
 */
final class StatusReporter {
    private static final int MAX_TEXT_CHARS = 16_000;
    private static final int MAX_WARNINGS = 32;

    // A status gets its number when it is queued. One that is held back and replaced leaves no hole, and is no loss.
    private static final int MAX_WAITING = 8;

    private final JobContext job;
    private final JobServices services;
    private final Troubles troubles;
    private final Warnings warnings;
    private final Load load;
    private volatile JobState state;
    private Optional<Condition> stall = Optional.empty();
    private boolean heldBack;
    private boolean closed;

    StatusReporter(JobContext job, JobServices services, Load load, UplinkCheck uplink) {
        this.job = job;
        this.services = services;
        this.load = load;
        this.troubles = new Troubles(job, uplink);
        this.warnings = new Warnings(job, services, uplink);
        this.state = JobState.starting(job.newWriter(JobWriter.NO_SOURCE));
    }

    JobState state() {
        return state;
    }

    /** Takes the worker's new state. A refusal is always published, so that the sender of an update learns of it. */
    synchronized void update(JobState now) {
        boolean updated = now.updates() != state.updates();
        if (updated) {
            job.health().expectChange();
        }
        if (!now.active().equals(state.active())) {
            job.health().forget();
        }
        state = now;
        stall = Optional.empty();
        if (updated && now.rejection().isPresent()) {
            publish(status(refusal(now.rejection().get())), true);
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
        current()
                .ifPresent(
                        now -> publish(now, job.health().due(now, state.writer().run())));
    }

    synchronized JobReport report() {
        return new JobReport(
                current().orElseGet(this::starting),
                state.writer().source(),
                state.writer().run(),
                state.updates(),
                state.rejection().map(Condition::detail).orElse(""),
                state.active().map(active -> active.settings().timetable().mode()),
                state.heldBytes(),
                load.percent(),
                state.run().flatMap(Run::latest));
    }

    /** Settings that were found good are the verdict on an update, though a filter may give no frames for a while. */
    private Status starting() {
        return state.active()
                .filter(active -> state.run().isPresent())
                .map(active -> Condition.running(
                        active.cost().plan().format(), active.settings().timetable()))
                .map(running -> status(withNotes(running)))
                .orElse(Health.STARTING);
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
        Map<Trouble, String> lasting = troubles.look(state, load.percent());
        if (condition.troubled()) {
            lasting.put(
                    condition.state().equals(Status.FAILED) ? Trouble.FAILURE : Trouble.OBSTACLE,
                    condition.warnings().get(0));
        }
        List<String> causes = condition.state().equals(Status.STOPPED)
                ? List.of()
                : job.health().causes(lasting);
        List<String> lines = new ArrayList<>(causes);
        lines.addAll(condition.warnings());
        lines.addAll(warnings.find(state));
        return new Status(
                condition.state(),
                shorten(condition.detail()),
                job.losses().now(),
                causes.isEmpty(),
                lines.stream()
                        .distinct()
                        .limit(MAX_WARNINGS)
                        .map(StatusReporter::shorten)
                        .toList(),
                job.alarms().ids());
    }

    private static String shorten(String text) {
        return text.substring(0, Math.min(MAX_TEXT_CHARS, text.length()));
    }

    private void publish(Status now, boolean due) {
        if (closed) {
            return;
        }
        if (due) {
            heldBack = true;
            job.health().tell(now, state.writer().run());
        }
        if (heldBack && job.outbox().waitingStatuses() < MAX_WAITING) {
            job.outbox().add(Priority.STATUS, () -> state.writer().status(now));
            heldBack = false;
        }
    }

    /** Publishes the last status of a job that is gone. */
    synchronized void close() {
        publish(
                new Status(
                        Status.STOPPED,
                        "the job was removed, or its bundle was stopped",
                        job.losses().now()),
                true);
        closed = true;
    }
}
