package io.tsadc.kura.publish;

import io.tsadc.hal.time.Clock;
import io.tsadc.kura.supervision.Failures;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.jspecify.annotations.Nullable;

/** One job's dealings with one publisher: whether it can be called now, and what is wrong with it. */
final class PublisherLink {
    static final long PAUSE_NANOS = 500_000_000;

    private static final long HUNG_NANOS = 4_000_000_000L;
    private static final long LATE_NANOS = 15_000_000_000L;
    // Only the next message shows that a fault has passed, and a publisher of events may get none for weeks.
    private static final long FORGET_NANOS = 300_000_000_000L;

    private final CloudPublisher publisher;
    private final Clock clock;
    private final BooleanSupplier carriesSummaries;
    private final Deliveries deliveries;
    private final AtomicBoolean inCall = new AtomicBoolean();
    private volatile boolean listening;
    private volatile long callStartNanos;
    private volatile long publishedNanos;
    private volatile @Nullable Throwable refusal;

    PublisherLink(CloudPublisher publisher, Clock clock, BooleanSupplier carriesSummaries) {
        this.publisher = publisher;
        this.clock = clock;
        this.carriesSummaries = carriesSummaries;
        this.deliveries = new Deliveries(clock);
    }

    @SuppressWarnings("ReferenceEquality") // Another bundle's equals is not to be relied on.
    boolean isTo(CloudPublisher other) {
        return publisher == other;
    }

    /** Returns true if the publisher has refused a message a moment ago. */
    boolean paused() {
        return refusal != null && clock.nanos() - publishedNanos < PAUSE_NANOS;
    }

    /** Takes the publisher for one call, unless another thread is still in one. */
    boolean enter() {
        if (!inCall.get()) {
            callStartNanos = clock.nanos();
        }
        return inCall.compareAndSet(false, true);
    }

    void leave() {
        inCall.set(false);
    }

    /** Hands a message to Kura. The caller has entered. */
    void publish(Supplier<KuraMessage> message) throws KuraException {
        String id;
        if (faultsLapsed()) {
            refusal = null;
            deliveries.forget();
        }
        publishedNanos = callStartNanos;
        try {
            if (!listening) {
                // Kura keeps its listeners in sets, so this may be repeated if it fails half way.
                publisher.registerCloudDeliveryListener(deliveries);
                publisher.registerCloudConnectionListener(deliveries);
                listening = true;
            }
            deliveries.beforePublish();
            id = publisher.publish(message.get());
        } catch (KuraException | RuntimeException | Error e) {
            refusal = e;
            throw e;
        }
        refusal = null;
        try {
            deliveries.afterPublish(id);
        } catch (OutOfMemoryError e) {
            // The message is out, so it must not be sent or counted again. A later one will be followed.
        }
    }

    private boolean faultsLapsed() {
        return clock.nanos() - publishedNanos >= FORGET_NANOS && !carriesSummaries.getAsBoolean();
    }

    boolean unconfirmed() {
        return deliveries.unconfirmed();
    }

    /** Returns why messages do not reach the broker in time. The text stays the same while the cause does. */
    Optional<String> problem() {
        Throwable refused = refusal;
        if (inCall.get() && clock.nanos() - callStartNanos >= HUNG_NANOS) {
            return Optional.of("the publisher hangs, and has not returned from a call: pick another publisher, or"
                    + " restart Kura");
        }
        if (refused != null && !faultsLapsed()) {
            return Optional.of("the publisher refuses messages: " + refused);
        }
        if (deliveries.disconnected()) {
            return Optional.of("Kura has lost its connection to the broker, and stores the messages meanwhile: see"
                    + " Cloud Connections");
        }
        if (deliveries.behindNanos() >= LATE_NANOS && !faultsLapsed()) {
            return Optional.of("the uplink is late: the broker has not confirmed a message for over 15 s. Under Cloud"
                    + " Connections, see that Kura is connected; in its DataService, raise the rate limit (by default"
                    + " one message a second) and set the in-flight congestion timeout; or publish less");
        }
        return Optional.empty();
    }

    void close() {
        if (listening) {
            listening = false;
            try {
                publisher.unregisterCloudDeliveryListener(deliveries);
                publisher.unregisterCloudConnectionListener(deliveries);
            } catch (RuntimeException e) {
                Failures.log("A publisher would not let go of its listeners", e);
            }
        }
    }
}
