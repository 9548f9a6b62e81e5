package io.tsadc.kura.publish;

import io.tsadc.telemetry.Kind;
import io.tsadc.telemetry.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Messages waiting for a publisher, bounded in bytes. Every message that it drops is counted. Safe for any thread. */
final class RankedQueue {
    /** From the most to the least urgent. */
    static final List<Kind> RANKS = List.of(Kind.STATUS, Kind.EVENT, Kind.SUMMARY, Kind.WAVEFORM);

    /**
     * A waiting message.
     *
     * @param refusals how often a publisher has refused it
     */
    record Entry(Kind kind, Message message, long bytes, int refusals) {}

    // Statuses outrank all else, so a job that keeps failing and recovering must not fill the queue with them.
    private static final int MAX_STATUSES = 32;

    private final Map<Kind, Deque<Entry>> lanes = new EnumMap<>(Kind.class);
    private long capacityBytes;
    private long bytes;
    private long dropped;

    RankedQueue(long capacityBytes) {
        this.capacityBytes = capacityBytes;
        RANKS.forEach(kind -> lanes.put(kind, new ArrayDeque<>()));
    }

    synchronized void setCapacityBytes(long capacity) {
        capacityBytes = capacity;
        trim();
    }

    synchronized void add(Kind kind, Message message) {
        Entry entry = new Entry(kind, message, message.sizeBytes(), 0);
        lane(kind).addLast(entry);
        bytes += entry.bytes();
        trim();
    }

    /** Adds all pieces of a waveform or none, since a part of one is of no use. */
    synchronized void addWaveform(List<Message> pieces) {
        int last = pieces.size() - 1;
        if (bytes + pieces.get(0).sizeBytes() * last + pieces.get(last).sizeBytes() > capacityBytes) {
            dropped += pieces.size();
        } else {
            pieces.forEach(piece -> add(Kind.WAVEFORM, piece));
        }
    }

    synchronized Optional<Entry> take(Kind kind) {
        Optional<Entry> entry = Optional.ofNullable(lane(kind).pollFirst());
        bytes -= entry.map(Entry::bytes).orElse(0L);
        return entry;
    }

    synchronized void putBack(Entry entry) {
        lane(entry.kind()).addFirst(entry);
        bytes += entry.bytes();
        trim();
    }

    /** Drops the least urgent: the newest waveform, which spoils no other, or else the oldest of its kind. */
    private void trim() {
        if (lane(Kind.STATUS).size() > MAX_STATUSES) {
            drop(lane(Kind.STATUS).removeFirst());
        }
        for (int rank = RANKS.size() - 1; rank >= 0; rank--) {
            Deque<Entry> lane = lane(RANKS.get(rank));
            while (bytes > capacityBytes && !lane.isEmpty()) {
                drop(RANKS.get(rank) == Kind.WAVEFORM ? lane.removeLast() : lane.removeFirst());
            }
        }
    }

    private void drop(Entry entry) {
        bytes -= entry.bytes();
        dropped++;
    }

    /** Counts a message that was taken but could not be published. */
    synchronized void countDrop() {
        dropped++;
    }

    synchronized void dropAll() {
        dropped += lanes.values().stream().mapToLong(Deque::size).sum();
        lanes.values().forEach(Deque::clear);
        bytes = 0;
    }

    synchronized long dropped() {
        return dropped;
    }

    synchronized long bytes() {
        return bytes;
    }

    private Deque<Entry> lane(Kind kind) {
        return Objects.requireNonNull(lanes.get(kind));
    }
}
