package io.tsadc.hal.drain;

import io.tsadc.hal.Board;

/**
 * Whole frames of raw FIFO words from one poll, with what is needed to place them in time. A burst is a reusable
 * buffer for one thread. Its header is an array of the fields below, so that a native drain can fill it in one copy.
 * Times are those of the bus's clock.
 */
public final class Burst {
    /** Counts the board's restarts. Frames are consecutive only within a segment. */
    public static final int SEGMENT = 0;
    /** The segment's first scan began no earlier than this. */
    public static final int START_EARLIEST_NANOS = 1;
    /** The segment's first scan began no later than this. */
    public static final int START_LATEST_NANOS = 2;
    /** The number of this burst's first frame within its segment. */
    public static final int FIRST_FRAME = 3;
    /** The frames in this burst, at least one. */
    public static final int FRAMES = 4;
    /** All frames so far that did not fit into the ring. */
    public static final int DROPPED_FRAMES = 5;
    /** A time at which this burst's first frame was not yet complete. */
    public static final int FIRST_MISSING_NANOS = 6;
    /** A time at which the frame after this burst was not yet complete. */
    public static final int NEXT_MISSING_NANOS = 7;
    /** A time at which this burst's last frame was complete. */
    public static final int LAST_PRESENT_NANOS = 8;

    public static final int HEADER_LONGS = 9;
    /** A full FIFO, after what was left of a frame from the poll before. */
    public static final int MAX_WORDS = Board.FIFO_WORDS + 24;

    private final long[] header = new long[HEADER_LONGS];
    private final short[] words = new short[MAX_WORDS];

    /** Returns the header itself, not a copy. */
    public long[] header() {
        return header;
    }

    /** Returns the words themselves, not a copy. */
    public short[] words() {
        return words;
    }

    public long get(int field) {
        return header[field];
    }

    public int frames() {
        return (int) header[FRAMES];
    }
}
