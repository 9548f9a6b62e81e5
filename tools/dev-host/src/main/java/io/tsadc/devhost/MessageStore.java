package io.tsadc.devhost;

import io.tsadc.wire.Payload;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.eclipse.kura.KuraStoreCapacityReachedException;
import org.eclipse.kura.KuraStoreException;
import org.jspecify.annotations.Nullable;

/** Messages that the broker has not confirmed yet, most urgent first and otherwise in order. Thread-safe. */
final class MessageStore {
    /** The priority of replies. */
    static final int REPLY_PRIORITY = 1;

    /** Enough to hide the round trip, and well within what brokers queue for one client. */
    private static final int MAX_IN_FLIGHT = 20;
    /** Room that only replies may use, so that a gateway with a full store can still be reconfigured. */
    private static final int REPLY_RESERVE_MESSAGES = 100;

    private static final int REPLY_RESERVE_BYTES = 1 << 20;

    @SuppressWarnings("ArrayRecordComponent") // Told apart by id alone.
    record Message(long id, String topic, byte[] bytes, int qos, boolean retain, int priority) {
        boolean hasWildcard() {
            return topic.contains("+") || topic.contains("#");
        }
    }

    private final int capacity;
    private final NavigableSet<Message> waiting =
            new TreeSet<>(Comparator.comparingInt(Message::priority).thenComparingLong(Message::id));
    private final Map<Long, Message> inFlight = new HashMap<>();
    private long lastId;
    private long storedBytes;
    private StoreState state = StoreState.WORKING;
    private int keptAfterSending;

    MessageStore(int capacity) {
        this.capacity = capacity;
    }

    synchronized void setState(StoreState next) {
        state = next;
        keptAfterSending = next == StoreState.WORKING ? 0 : keptAfterSending;
    }

    synchronized Message add(String topic, byte[] bytes, int qos, boolean retain, int priority)
            throws KuraStoreException {
        if (bytes.length > Payload.MAX_BYTES) {
            // A caller has only these words to tell this from an absent store.
            throw new KuraStoreException("Payload size exceeds configured limit");
        }
        if (state == StoreState.ABSENT) {
            throw new KuraStoreException("There is no message store");
        }
        int reserves = priority <= REPLY_PRIORITY ? 1 : 0;
        if (size() + (reserves == 0 ? keptAfterSending : 0) - reserves * REPLY_RESERVE_MESSAGES >= capacity
                || storedBytes + bytes.length > Payload.MAX_BYTES + reserves * REPLY_RESERVE_BYTES) {
            throw new KuraStoreCapacityReachedException(
                    "The store is full: " + size() + " messages, " + storedBytes + " bytes");
        }
        var message = new Message(++lastId, topic, bytes, qos, retain, priority);
        waiting.add(message);
        storedBytes += bytes.length;
        notifyAll();
        return message;
    }

    /** The next message to send, which then counts as in flight; null if there is none within the time. */
    synchronized @Nullable Message take(Duration timeout) throws InterruptedException {
        // As in Kura, a topic that cannot be published stays at the head and blocks all that is behind it.
        if (!waitUntil(
                () -> !waiting.isEmpty() && !waiting.first().hasWildcard() && inFlight.size() < MAX_IN_FLIGHT,
                timeout)) {
            return null;
        }
        Message next = waiting.first();
        // In this order, running out of memory cannot lose the message.
        inFlight.put(next.id(), next);
        waiting.remove(next);
        return next;
    }

    /** Forgets a message that was in flight; false if it no longer was. */
    synchronized boolean confirm(Message message) {
        if (inFlight.remove(message.id()) == null) {
            return false;
        }
        storedBytes -= message.bytes().length;
        keptAfterSending += state == StoreState.HOUSEKEEPER_STOPPED ? 1 : 0;
        notifyAll();
        return true;
    }

    /** After a lost connection, what was in flight has to be sent again. */
    synchronized void takeBackInFlight() {
        waiting.addAll(inFlight.values());
        inFlight.clear();
    }

    synchronized int size() {
        return waiting.size() + inFlight.size();
    }

    synchronized void awaitEmpty(Duration timeout) throws InterruptedException {
        waitUntil(() -> size() == 0, timeout);
    }

    private boolean waitUntil(Supplier<Boolean> condition, Duration timeout) throws InterruptedException {
        long deadlineNs = System.nanoTime() + timeout.toNanos();
        while (!condition.get()) {
            long leftNs = deadlineNs - System.nanoTime();
            if (leftNs <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, leftNs);
        }
        return true;
    }
}
