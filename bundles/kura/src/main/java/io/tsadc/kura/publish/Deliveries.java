package io.tsadc.kura.publish;

import io.tsadc.hal.time.Clock;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.eclipse.kura.cloudconnection.listener.CloudConnectionListener;
import org.eclipse.kura.cloudconnection.listener.CloudDeliveryListener;
import org.jspecify.annotations.Nullable;

/**
 * Follows how far behind the broker is, from Kura's confirmations. Kura sends one publisher's messages in order, so a
 * confirmation also vouches for all before it, and one message a second is enough to follow. Safe for any thread.
 */
final class Deliveries implements CloudDeliveryListener, CloudConnectionListener {
    private static final long SAMPLE_NANOS = 1_000_000_000;
    private static final int MAX_AWAITED = 256;
    private static final int MAX_EARLY = 256;

    private final Clock clock;
    private final Map<String, Long> awaitedSinceNanos = new LinkedHashMap<>();
    // A confirmation can come before the call that returns its id, among those of other jobs' messages.
    private final Set<String> early = new LinkedHashSet<>();
    private boolean publishing;
    private long sampledNanos;
    private boolean unconfirmed;
    private volatile boolean disconnected;

    Deliveries(Clock clock) {
        this.clock = clock;
    }

    /** Stops waiting for the messages so far. */
    synchronized void forget() {
        awaitedSinceNanos.clear();
    }

    synchronized void beforePublish() {
        early.clear();
        publishing = true;
    }

    /** Takes what the publisher returned: an id, or null at QoS 0. */
    synchronized void afterPublish(@Nullable String id) {
        publishing = false;
        unconfirmed = id == null;
        long nanos = clock.nanos();
        if (id == null || early.contains(id)) {
            awaitedSinceNanos.clear();
        } else if (early.size() < MAX_EARLY && (awaitedSinceNanos.isEmpty() || nanos - sampledNanos >= SAMPLE_NANOS)) {
            await(id, nanos);
        }
    }

    /** When the list is full its second entry makes room: the first gives the delay, and the last shows a recovery. */
    private void await(String id, long nanos) {
        sampledNanos = nanos;
        awaitedSinceNanos.put(id, nanos);
        if (awaitedSinceNanos.size() > MAX_AWAITED) {
            awaitedSinceNanos.keySet().stream().skip(1).findFirst().ifPresent(awaitedSinceNanos::remove);
        }
    }

    @Override
    public synchronized void onMessageConfirmed(String id) {
        disconnected = false;
        Iterator<String> oldestFirst = awaitedSinceNanos.keySet().iterator();
        while (awaitedSinceNanos.containsKey(id)) {
            oldestFirst.next();
            oldestFirst.remove();
        }
        if (publishing && early.size() < MAX_EARLY) {
            early.add(id);
        }
    }

    /** Returns how long the oldest message has waited for its confirmation. */
    synchronized long behindNanos() {
        return awaitedSinceNanos.values().stream()
                .findFirst()
                .map(since -> clock.nanos() - since)
                .orElse(0L);
    }

    /** Returns how long the message after the oldest has waited, or 0. Its confirmation would vouch for both. */
    synchronized long nextBehindNanos() {
        return awaitedSinceNanos.values().stream()
                .skip(1)
                .findFirst()
                .map(since -> clock.nanos() - since)
                .orElse(0L);
    }

    /** Returns true if the publisher gives no ids, so that nothing shows whether its messages arrive. */
    synchronized boolean unconfirmed() {
        return unconfirmed;
    }

    /** Returns true if Kura has said that it lost its broker, and not yet that it is back. */
    boolean disconnected() {
        return disconnected;
    }

    @Override
    public void onConnectionEstablished() {
        disconnected = false;
    }

    @Override
    public void onConnectionLost() {
        disconnected = true;
    }

    @Override
    public void onDisconnected() {
        disconnected = true;
    }
}
