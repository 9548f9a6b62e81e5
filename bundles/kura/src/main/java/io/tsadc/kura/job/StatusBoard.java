package io.tsadc.kura.job;

import io.tsadc.hal.config.Text;
import io.tsadc.hal.time.Clock;
import io.tsadc.telemetry.Status;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one status of a job's condition, its rejected settings and the gateway's notes, and publishes changes. */
final class StatusBoard {
    private static final Logger LOG = LoggerFactory.getLogger(StatusBoard.class);
    private static final long REPEAT_NANOS = 60_000_000_000L;
    private static final int MAX_DETAIL_CHARS = 16_000;

    private final String job;
    private final Clock clock;
    private final Reporter reporter;
    private final Supplier<List<String>> notes;

    private Optional<Condition> condition = Optional.empty();
    private String rejection = "";
    private Condition published = new Condition(Status.WAITING, "starting");
    private String publishedRun = "";
    private long publishedNanos;

    StatusBoard(String job, Clock clock, Reporter reporter, Supplier<List<String>> notes) {
        this.job = job;
        this.clock = clock;
        this.reporter = reporter;
        this.notes = notes;
        this.publishedNanos = clock.nanos();
    }

    Condition published() {
        return published;
    }

    String rejection() {
        return rejection;
    }

    void announce(Condition now) {
        condition = Optional.of(now);
        refresh();
    }

    /** Says nothing more of the old condition, until the sampler announces a new one. */
    void forgetCondition() {
        condition = Optional.empty();
    }

    /** Publishes a rejection whatever the condition, so that the sender of an update learns of it. */
    void reject(String faults) {
        rejection = faults;
        publish(new Condition(Status.REJECTED, rejectionDetail()));
    }

    void clearRejection() {
        rejection = "";
    }

    /** Publishes the status if it has changed. */
    void refresh() {
        current()
                .filter(now -> !now.equals(published) || !publishedRun.equals(reporter.run()))
                .ifPresent(this::publish);
    }

    /** Repeats the status for those who subscribe later, and returns how long until the next time. */
    long step() {
        if (clock.nanos() - publishedNanos >= REPEAT_NANOS) {
            publish(current().orElse(published));
        }
        return REPEAT_NANOS - (clock.nanos() - publishedNanos);
    }

    private Optional<Condition> current() {
        boolean troubled = condition
                .filter(now -> !Set.of(Status.RUNNING, Status.STOPPED).contains(now.state()))
                .isPresent();
        if (!rejection.isEmpty() && !troubled) {
            return Optional.of(new Condition(Status.REJECTED, rejectionDetail()));
        }
        return condition.map(now -> {
            StringJoiner detail = new StringJoiner("; ").add(now.detail());
            notes.get().forEach(detail::add);
            if (!rejection.isEmpty()) {
                detail.add("the latest settings were rejected: " + rejection);
            }
            return new Condition(now.state(), detail.toString());
        });
    }

    private String rejectionDetail() {
        boolean running =
                condition.filter(now -> now.state().equals(Status.RUNNING)).isPresent();
        return rejection + (running ? ". The last good settings keep running" : "");
    }

    private void publish(Condition now) {
        if (!now.equals(published)) {
            LOG.info("Job {} is {}: {}", Text.quote(job), now.state(), now.detail());
        }
        published = now;
        publishedRun = reporter.run();
        publishedNanos = clock.nanos();
        reporter.status(
                now.state(),
                now.detail()
                        .substring(0, Math.min(MAX_DETAIL_CHARS, now.detail().length())));
    }
}
