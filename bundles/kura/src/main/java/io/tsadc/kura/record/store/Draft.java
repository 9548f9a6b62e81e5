package io.tsadc.kura.record.store;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A record on its way from the recorder to the disk. No method waits for the disk. Safe for any thread. */
public final class Draft {
    /** What a draft is taken to cost beyond its samples, in memory and on the disk. */
    static final int OVERHEAD_BYTES = 4096;
    // Enough to fill a header.
    private static final int MAX_MARKS = 64;

    private final JobRecords owner;
    private final Layout layout;
    private final List<Mark> marks = new ArrayList<>();
    private final Deque<Chunk> chunks = new ArrayDeque<>();
    private long waitingBytes = OVERHEAD_BYTES;
    private State state = State.OPEN;

    enum State {
        OPEN,
        COMPLETE,
        CUT_SHORT
    }

    /** Frames of columns that nobody changes any more. */
    static final class Chunk {
        private static final int ARRAY_BYTES = 24;

        private final short[][] columns;
        private final int from;
        private final int count;

        private Chunk(short[][] columns, int from, int count) {
            this.columns = columns;
            this.from = from;
            this.count = count;
        }

        int count() {
            return count;
        }

        short code(int column, int frame) {
            return columns[column][from + frame];
        }

        private long heapBytes() {
            return (long) columns.length * (count * (long) Short.BYTES + ARRAY_BYTES);
        }
    }

    Draft(JobRecords owner, Layout layout, Mark first) {
        this.owner = owner;
        this.layout = layout;
        marks.add(first);
    }

    /** Asks for the right to write more frames than were planned, which a storm of causes is refused. */
    public boolean extend(long frames) {
        return owner.allow(
                layout, firstMark(), frames * Rows.bytes(layout.channels().size()));
    }

    /** Adds a further cause, or returns false if the record has ended. */
    public synchronized boolean mark(Mark mark) {
        if (state == State.OPEN && marks.size() < MAX_MARKS) {
            marks.add(mark);
        }
        return state == State.OPEN;
    }

    /**
     * Adds frames, whose columns must not change any more.
     *
     * @return false if the record has ended, as when the disk has failed or fallen too far behind
     */
    public boolean append(short[][] columns, int count) {
        Chunk chunk = new Chunk(columns, 0, count);
        if (!owner.hasBuffer(chunk.heapBytes())) {
            owner.noteSlowDisk();
            end(false);
        }
        boolean first;
        synchronized (this) {
            if (state != State.OPEN) {
                return false;
            }
            first = chunks.isEmpty();
            chunks.add(chunk);
            waitingBytes += chunk.heapBytes();
        }
        if (first) {
            owner.wakeStore();
        }
        return true;
    }

    /** Says that no more frames will come. Only the first call counts. */
    public void end(boolean complete) {
        synchronized (this) {
            state = state != State.OPEN ? state : complete ? State.COMPLETE : State.CUT_SHORT;
        }
        owner.wakeStore();
    }

    JobRecords owner() {
        return owner;
    }

    Layout layout() {
        return layout;
    }

    synchronized Mark firstMark() {
        return marks.get(0);
    }

    synchronized List<Mark> furtherMarks() {
        return List.copyOf(marks.subList(1, marks.size()));
    }

    synchronized long causesFrom(long frame) {
        return marks.stream()
                .filter(mark -> !mark.ends() && mark.frame() >= frame)
                .count();
    }

    synchronized State state() {
        return state;
    }

    synchronized long waitingBytes() {
        return waitingBytes;
    }

    synchronized boolean hasFrames() {
        return !chunks.isEmpty();
    }

    /** Takes the oldest frames that wait. */
    synchronized List<Chunk> take(int maxFrames) {
        List<Chunk> taken = new ArrayList<>();
        int room = maxFrames;
        while (room > 0 && !chunks.isEmpty()) {
            Chunk next = chunks.remove();
            waitingBytes -= next.heapBytes();
            int count = Math.min(room, next.count);
            taken.add(new Chunk(next.columns, next.from, count));
            room -= count;
            if (count < next.count) {
                Chunk rest = new Chunk(next.columns, next.from + count, next.count - count);
                chunks.addFirst(rest);
                waitingBytes += rest.heapBytes();
            }
        }
        return taken;
    }

    /** Drops the frames that wait, and refuses all further ones. */
    synchronized void cutOff() {
        chunks.clear();
        state = State.CUT_SHORT;
    }
}
