package io.tsadc.kura.publish;

import io.tsadc.hal.time.Clock;
import io.tsadc.telemetry.Kind;
import java.util.Optional;

/** Finds why a job's messages do not reach the broker in time, in words that stay the same while the cause does. */
public final class UplinkCheck {
    // At boot a publisher comes a moment after the jobs, and Kura's store may refuse for a moment at any time.
    private static final long MOMENT_NANOS = 3_000_000_000L;
    private static final long HUNG_NANOS = 4_000_000_000L;

    // Also the time that Kura gets to connect at boot, which by default it begins within 12 s.
    private static final long LATE_NANOS = 15_000_000_000L;

    private static final String UNBOUND = "no publisher matches Publisher (CloudPublisher.target): make one under"
            + " Cloud Connections, New Pub/Sub, and pick it in the job's form";

    private final Outbox outbox;
    private final Publishers publishers;
    private final Clock clock;
    private final long startNanos;

    public UplinkCheck(Outbox outbox, Publishers publishers, Clock clock) {
        this.outbox = outbox;
        this.publishers = publishers;
        this.clock = clock;
        this.startNanos = clock.nanos();
    }

    /** Returns the problem, even if it may still be the normal delay of a start. */
    public Optional<String> problem() {
        return find(Long.MAX_VALUE);
    }

    /** Returns the problem once it counts against the job's health. */
    public Optional<String> trouble() {
        return find(clock.nanos() - startNanos);
    }

    private Optional<String> find(long ageNanos) {
        if (publishers.forKind(Kind.SUMMARY).isEmpty()) {
            return ageNanos >= MOMENT_NANOS ? Optional.of(UNBOUND) : Optional.empty();
        }
        return outbox.linksInUse().stream()
                .flatMap(link -> find(link, ageNanos).stream())
                .findFirst()
                .or(() -> Optional.of("the publisher takes messages more slowly than the job makes them: publish less,"
                                + " with publish.every, longer windows or fewer waveforms")
                        .filter(slow -> outbox.waitedNanos() >= LATE_NANOS));
    }

    private Optional<String> find(PublisherLink link, long ageNanos) {
        if (link.inCallNanos() >= HUNG_NANOS) {
            return Optional.of(
                    "the publisher hangs, and has not returned from a call: pick another publisher, or restart Kura");
        }
        boolean offline = offline(link, ageNanos);
        Refusal refusal = link.lapsed() ? Refusal.NONE : link.refusal();
        if (refusal == Refusal.BAD_MESSAGE || (refusal != Refusal.NONE && link.refusingNanos() >= MOMENT_NANOS)) {
            return Optional.of(explain(refusal, link, offline));
        }
        if (offline) {
            return Optional.of("Kura has no connection to the broker, and stores the messages meanwhile: see Cloud"
                    + " Connections");
        }
        if (late(link) && !link.lapsed()) {
            return Optional.of("the uplink is late: the broker has not confirmed a message for over 15 s. Under Cloud"
                    + " Connections, see that Kura is connected; in its DataService, raise the rate limit (by default"
                    + " one message a second) and set the in-flight congestion timeout; or publish less");
        }
        return Optional.empty();
    }

    /** Kura loses a confirmation now and then, so where another message is sure to come, that must wait in vain too. */
    private boolean late(PublisherLink link) {
        boolean moreWillCome = publishers.carriesSummaries(link.publisher())
                || publishers.forKind(Kind.STATUS).filter(link::isTo).isPresent();
        return link.deliveries().behindNanos() >= LATE_NANOS
                && (!moreWillCome || link.deliveries().nextBehindNanos() >= MOMENT_NANOS);
    }

    /** Listeners hear only changes, and in no promised order, so the connection's own word counts where it has one. */
    private boolean offline(PublisherLink link, long ageNanos) {
        boolean heardLoss = link.deliveries().disconnected();
        return publishers
                .connected(link.publisher())
                .map(connected -> !connected && (heardLoss || ageNanos >= LATE_NANOS))
                .orElse(heardLoss);
    }

    private static String explain(Refusal refusal, PublisherLink link, boolean offline) {
        return switch (refusal) {
            case STORE_FULL ->
                offline
                        ? "Kura's message store is full, since Kura has no connection to the broker: see Cloud"
                                + " Connections. To bridge a longer outage, raise store.capacity in its DataService"
                        : "Kura's message store is full: in its DataService, raise store.capacity and the rate limit,"
                                + " or publish less. Sent messages count until the housekeeper removes them; if the"
                                + " store stays full for longer than store.housekeeper-interval, the housekeeper has"
                                + " stopped, and any update of DataService starts it again";
            case STORE_FAILED ->
                "Kura's message store is absent or broken, and the messages wait in the job's queue: if this outlasts"
                        + " a rollback or a restart, check the database that DataService names";
            case UNAVAILABLE ->
                "the publisher has no cloud connection or no memory, and the messages wait in the job's queue: see"
                        + " Cloud Connections and Kura's log";
            case NONE, BAD_MESSAGE, OTHER -> "the publisher refuses messages: " + link.thrown();
        };
    }

    /** Returns true if summaries go out at QoS 0, for which Kura gives no confirmations. */
    public boolean unconfirmed() {
        return outbox.linksInUse().stream()
                .anyMatch(link -> publishers.carriesSummaries(link.publisher())
                        && link.deliveries().unconfirmed());
    }
}
