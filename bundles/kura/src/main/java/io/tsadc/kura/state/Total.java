package io.tsadc.kura.state;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A total that must not fall in a crash. The disk holds a limit, which is the total with a reserve for the time until
 * the next write. Nothing above that limit is published, and after a crash the total goes on from it. Its meter guards
 * it.
 */
final class Total {
    // What a crash can add. With the margin that its meter keeps, a steady load is written every 50 s.
    private static final long RESERVE_NANOS = 55_000_000_000L;
    private static final long MARK_NANOS = 1_000_000_000;
    private static final double NOT_ON_DISK = -1;

    private record Mark(long nanos, double sum) {}

    private final Deque<Mark> marks = new ArrayDeque<>(0);
    // Kept apart, because a large meter reading would round away a small step.
    private double start;
    private double counted;
    private double sum;
    private double perSecond;
    private long setMicros;
    private boolean setSinceStart;
    private double limit;
    private double writing = NOT_ON_DISK;
    private double floor;
    private double published = Double.NaN;

    double value() {
        return start + counted;
    }

    /** Returns when a request last set it, or 0. Of two files, that with the later request is right. */
    long setMicros() {
        return setMicros;
    }

    void add(double amount) {
        counted += amount;
    }

    /** Adds what came in so many seconds, and learns from it what to reserve. */
    void count(double amount, double seconds, long nanos) {
        add(amount);
        sum += amount;
        perSecond = amount / seconds;
        if (marks.isEmpty() || nanos - marks.getLast().nanos >= MARK_NANOS) {
            marks.addLast(new Mark(nanos, sum));
        }
        forgetOldMarks(nanos);
    }

    private void forgetOldMarks(long nanos) {
        while (!marks.isEmpty() && nanos - marks.getFirst().nanos > RESERVE_NANOS) {
            marks.removeFirst();
        }
    }

    /** Returns what the latest rate adds in this time, unless counting has stopped. */
    double expected(double seconds, long nanos) {
        forgetOldMarks(nanos);
        return marks.isEmpty() ? 0 : perSecond * seconds;
    }

    /** Returns what really came in the last 55 s, so that a short peak is not taken for the load of a whole minute. */
    double recent(long nanos) {
        forgetOldMarks(nanos);
        return marks.isEmpty() ? 0 : sum - marks.getFirst().sum;
    }

    void set(double value, long micros) {
        start = value;
        counted = 0;
        floor = 0;
        setMicros = Math.max(micros, setMicros + 1);
        setSinceStart = true;
        limit = NOT_ON_DISK;
        writing = NOT_ON_DISK;
    }

    /** Goes on from another writer's value, with what has been counted since our start, unless ours is better. */
    void takeUp(double value, long valueSetMicros) {
        if (!setSinceStart && valueSetMicros > setMicros) {
            start = value;
            floor = 0;
            setMicros = valueSetMicros;
            limit = NOT_ON_DISK;
        } else if (!setSinceStart && valueSetMicros == setMicros) {
            start = Math.max(start, value);
        }
    }

    /** Learns what the file holds. */
    void foundOnDisk(double value, long valueSetMicros) {
        limit = valueSetMicros == setMicros ? value : NOT_ON_DISK;
    }

    /** Returns whether the disk lacks the total, or would after it has grown by this much. */
    boolean exceedsLimit(double growth) {
        return Math.max(floor, value() + growth) > limit;
    }

    boolean hasReserve() {
        return limit > Math.max(floor, value());
    }

    /** Returns the limit to write. A lower one holds at once, since it may reach the disk at any moment. */
    double beginSave(double reserve) {
        writing = Math.max(floor, value() + reserve);
        limit = Math.min(limit, writing);
        return writing;
    }

    void saved() {
        limit = writing;
    }

    /** Returns as much of the total as a crash cannot take back. Until a new start is saved, that is the last value. */
    double publish() {
        if (limit >= start) {
            floor = Math.max(floor, Math.min(value(), limit));
            published = floor;
        }
        return published;
    }
}
