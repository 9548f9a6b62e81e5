package io.tsadc.kura.publish;

import io.tsadc.hal.time.Clock;
import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Message;
import java.util.Deque;
import java.util.EnumMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Messages waiting for a publisher, bounded in bytes. Those of one kind leave in the order of their numbers, and every
 * message that is dropped is counted. Safe for any thread.
 */
final class MessageQueue {
    /**
     * A waiting message.
     *
     * @param order rises with each message that is added
     * @param refusals how often a publisher has refused it after taking another
     */
    record Entry(Priority priority, Message message, long bytes, long order, long addedNanos, int refusals) {
        Entry refusedAgain() {
            return new Entry(priority, message, bytes, order, addedNanos, refusals + 1);
        }
    }

    private static final Priority[] DROP_ORDER = Priority.values();

    private final Clock clock;
    private final Map<Priority, Deque<Entry>> lanes = new EnumMap<>(Priority.class);
    private long capacityBytes;
    private long wantedCapacityBytes;
    private long bytes;
    private long wantedBytes;
    private long added;
    private long dropped;

    MessageQueue(Clock clock, long capacityBytes) {
        this.clock = clock;
        this.capacityBytes = capacityBytes;
        for (Priority priority : DROP_ORDER) {
            lanes.put(priority, newLane());
        }
    }

    @SuppressWarnings("JdkObsolete") // An ArrayDeque that cannot grow for lack of heap loses all that it holds.
    private static Deque<Entry> newLane() {
        return new LinkedList<>();
    }

    /** Wanted waveforms may take their own room and half of the rest, so that summaries are never shut out. */
    synchronized void setCapacityBytes(long messageBytes, long waveformBytes) {
        capacityBytes = messageBytes + waveformBytes;
        wantedCapacityBytes = messageBytes / 2 + waveformBytes;
        trim();
    }

    /** Writes a message and adds it. If writing fails, the message counts as dropped, since its number may be gone. */
    synchronized void add(Priority priority, Supplier<Message> writer) {
        dropped++;
        Message message = writer.get();
        Entry entry = new Entry(priority, message, message.sizeBytes(), added++, clock.nanos(), 0);
        lane(priority).addLast(entry);
        dropped--;
        count(entry, 1);
        trim();
    }

    /** Adds all pieces of a waveform or none, since a part of one is of no use. */
    synchronized void addWaveform(Priority priority, List<Message> pieces) {
        dropped += pieces.size();
        int last = pieces.size() - 1;
        long needed = pieces.get(0).sizeBytes() * last + pieces.get(last).sizeBytes();
        boolean fits = priority == Priority.WANTED_WAVEFORM
                ? wantedBytes + needed <= wantedCapacityBytes
                : bytes + needed <= capacityBytes;
        for (int i = 0; fits && i <= last; i++) {
            int piece = i;
            Supplier<Message> writer = () -> pieces.get(piece);
            dropped--;
            add(priority, writer);
        }
    }

    /** Returns the oldest message of a kind, or null. It allocates nothing, so a full heap cannot lose the message. */
    synchronized @Nullable Entry take(Kind kind) {
        Entry oldest = oldest(kind);
        if (oldest != null) {
            lane(oldest.priority()).removeFirst();
            count(oldest, -1);
        }
        return oldest;
    }

    private @Nullable Entry oldest(Kind kind) {
        Entry oldest = null;
        for (Priority priority : DROP_ORDER) {
            Entry first = lane(priority).peekFirst();
            if (priority.kind() == kind && first != null && (oldest == null || first.order() < oldest.order())) {
                oldest = first;
            }
        }
        return oldest;
    }

    synchronized void putBack(Entry entry) {
        lane(entry.priority()).addFirst(entry);
        count(entry, 1);
        trim();
    }

    /** Drops the least urgent but the last status: the newest waveform, which spoils no other, or the oldest. */
    private void trim() {
        for (Priority priority : DROP_ORDER) {
            Deque<Entry> lane = lane(priority);
            while (bytes > capacityBytes && lane.size() > (priority == Priority.STATUS ? 1 : 0)) {
                drop(priority.kind() == Kind.WAVEFORM ? lane.removeLast() : lane.removeFirst());
            }
        }
    }

    private void drop(Entry entry) {
        count(entry, -1);
        dropped++;
    }

    private void count(Entry entry, int sign) {
        bytes += sign * entry.bytes();
        wantedBytes += entry.priority() == Priority.WANTED_WAVEFORM ? sign * entry.bytes() : 0;
    }

    /** Counts messages that were lost outside the queue. */
    synchronized void countDrops(long messages) {
        dropped += messages;
    }

    synchronized void dropAll() {
        dropped += size();
        lanes.values().forEach(Deque::clear);
        bytes = 0;
        wantedBytes = 0;
    }

    synchronized boolean holdsWantedWaveform() {
        return wantedBytes > 0;
    }

    /** Returns how long the oldest message of a kind has waited. */
    synchronized long waitedNanos(Kind kind) {
        Entry oldest = oldest(kind);
        return oldest == null ? 0 : clock.nanos() - oldest.addedNanos();
    }

    synchronized long size() {
        return lanes.values().stream().mapToLong(Deque::size).sum();
    }

    synchronized int size(Priority priority) {
        return lane(priority).size();
    }

    synchronized long dropped() {
        return dropped;
    }

    synchronized long bytes() {
        return bytes;
    }

    private Deque<Entry> lane(Priority priority) {
        return Objects.requireNonNull(lanes.get(priority));
    }
}
