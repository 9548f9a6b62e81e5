package io.tsadc.kura.record;

import io.tsadc.acquisition.Frames;

/** The latest frames of a stream since its last gap, in a ring. For one thread. */
final class History {
    private final short[][] columns;
    private final int capacity;
    private long firstIndex;
    private long endIndex;

    History(int channels, int capacity) {
        this.columns = new short[channels][capacity];
        this.capacity = capacity;
    }

    long firstIndex() {
        return firstIndex;
    }

    long endIndex() {
        return endIndex;
    }

    /** Forgets all frames, and expects this index next. */
    void restartAt(long index) {
        firstIndex = index;
        endIndex = index;
    }

    /** Adds the frames that follow the last. */
    void append(Frames frames) {
        int at = Math.max(0, frames.count() - capacity);
        while (at < frames.count()) {
            int place = (int) ((endIndex + at) % capacity);
            int length = Math.min(frames.count() - at, capacity - place);
            for (int column = 0; column < columns.length; column++) {
                System.arraycopy(frames.codes(column), at, columns[column], place, length);
            }
            at += length;
        }
        endIndex += frames.count();
        firstIndex = Math.max(firstIndex, endIndex - capacity);
    }

    /** Copies frames from an index on to the start of other columns. */
    void copy(long index, int count, short[][] to) {
        int at = 0;
        while (at < count) {
            int place = (int) ((index + at) % capacity);
            int length = Math.min(count - at, capacity - place);
            for (int column = 0; column < columns.length; column++) {
                System.arraycopy(columns[column], place, to[column], at, length);
            }
            at += length;
        }
    }
}
