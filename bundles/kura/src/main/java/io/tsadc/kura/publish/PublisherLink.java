package io.tsadc.kura.publish;

import io.tsadc.hal.time.Clock;
import io.tsadc.kura.supervision.Failures;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.eclipse.kura.KuraException;
import org.eclipse.kura.cloudconnection.message.KuraMessage;
import org.eclipse.kura.cloudconnection.publisher.CloudPublisher;
import org.jspecify.annotations.Nullable;

/** One job's dealings with one publisher: whether it can be called now, and how the last calls went. */
final class PublisherLink {
    static final long PAUSE_NANOS = 500_000_000;

    // Kura logs an error for each message that it refuses, so a long outage is tried less often.
    private static final long LONG_OUTAGE_NANOS = 60_000_000_000L;
    private static final long LONG_PAUSE_NANOS = 15_000_000_000L;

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
    private volatile long firstRefusedNanos;
    private volatile Refusal refusal = Refusal.NONE;
    private volatile @Nullable Throwable thrown;

    PublisherLink(CloudPublisher publisher, Clock clock, BooleanSupplier carriesSummaries) {
        this.publisher = publisher;
        this.clock = clock;
        this.carriesSummaries = carriesSummaries;
        this.deliveries = new Deliveries(clock);
    }

    CloudPublisher publisher() {
        return publisher;
    }

    @SuppressWarnings("ReferenceEquality") // Another bundle's equals is not to be relied on.
    boolean isTo(CloudPublisher other) {
        return publisher == other;
    }

    /** Returns true if the publisher has refused a message a moment ago. */
    boolean paused() {
        long pauseNanos = publishedNanos - firstRefusedNanos < LONG_OUTAGE_NANOS ? PAUSE_NANOS : LONG_PAUSE_NANOS;
        return refusal != Refusal.NONE && clock.nanos() - publishedNanos < pauseNanos;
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

    /** Hands a message to Kura, and returns why it was not taken. The caller has entered. */
    Refusal publish(Supplier<KuraMessage> message) {
        String id;
        try {
            if (lapsed()) {
                refusal = Refusal.NONE;
                deliveries.forget();
            }
            publishedNanos = callStartNanos;
            if (!listening) {
                // Kura keeps its listeners in sets, so this may be repeated if it fails half way.
                publisher.registerCloudDeliveryListener(deliveries);
                publisher.registerCloudConnectionListener(deliveries);
                listening = true;
            }
            deliveries.beforePublish();
            id = publisher.publish(message.get());
        } catch (KuraException | RuntimeException | Error e) {
            firstRefusedNanos = refusal == Refusal.NONE ? callStartNanos : firstRefusedNanos;
            thrown = e;
            refusal = Refusal.of(e);
            return refusal;
        }
        refusal = Refusal.NONE;
        try {
            deliveries.afterPublish(id);
        } catch (OutOfMemoryError e) {
            // The message is out, so it must not be sent or counted again. A later one will be followed.
        }
        return Refusal.NONE;
    }

    /** Returns true if the last call is too long ago to say anything about the publisher. */
    boolean lapsed() {
        return clock.nanos() - publishedNanos >= FORGET_NANOS && !carriesSummaries.getAsBoolean();
    }

    /** Returns how long the present call has lasted, or 0. */
    long inCallNanos() {
        return inCall.get() ? clock.nanos() - callStartNanos : 0;
    }

    /** Returns how the last call ended. */
    Refusal refusal() {
        return refusal;
    }

    /** Returns how long ago the present series of refusals began. */
    long refusingNanos() {
        return clock.nanos() - firstRefusedNanos;
    }

    /** Returns what the publisher threw last. */
    String thrown() {
        return String.valueOf(thrown);
    }

    Deliveries deliveries() {
        return deliveries;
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
