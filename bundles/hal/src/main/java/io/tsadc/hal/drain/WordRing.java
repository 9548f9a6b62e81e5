package io.tsadc.hal.drain;

/**
 * A bounded queue of records, each a header and some words, from one thread to one other. It neither locks nor
 * allocates, so a slow reader cannot hold up the writer.
 */
public final class WordRing {
    private static final int WORDS_PER_LONG = 4;

    private final short[] ring;
    private volatile long written;
    private volatile long read;

    /** Makes a ring. A record takes one word, four for each long of its header, and its own words. */
    public WordRing(int capacityWords) {
        ring = new short[capacityWords];
    }

    /** Adds a record of at most 32767 words, and returns false if it does not fit. */
    public boolean offer(long[] header, short[] words, int count) {
        long position = written;
        int size = 1 + header.length * WORDS_PER_LONG + count;
        if (size > ring.length - (position - read)) {
            return false;
        }
        int at = (int) (position % ring.length);
        ring[at] = (short) count;
        for (long value : header) {
            for (int shift = 0; shift < Long.SIZE; shift += Short.SIZE) {
                at = after(at);
                ring[at] = (short) (value >> shift);
            }
        }
        at = after(at);
        int beforeWrap = Math.min(count, ring.length - at);
        System.arraycopy(words, 0, ring, at, beforeWrap);
        System.arraycopy(words, beforeWrap, ring, 0, count - beforeWrap);
        written = position + size;
        return true;
    }

    /** Removes the oldest record, and returns its number of words, or -1 if there is none. */
    public int poll(long[] header, short[] words) {
        long position = read;
        if (position == written) {
            return -1;
        }
        int at = (int) (position % ring.length);
        int count = ring[at];
        for (int field = 0; field < header.length; field++) {
            header[field] = 0;
            for (int shift = 0; shift < Long.SIZE; shift += Short.SIZE) {
                at = after(at);
                header[field] |= (ring[at] & 0xFFFFL) << shift;
            }
        }
        at = after(at);
        int beforeWrap = Math.min(count, ring.length - at);
        System.arraycopy(ring, at, words, 0, beforeWrap);
        System.arraycopy(ring, 0, words, beforeWrap, count - beforeWrap);
        read = position + 1 + (long) header.length * WORDS_PER_LONG + count;
        return count;
    }

    private int after(int at) {
        return at + 1 == ring.length ? 0 : at + 1;
    }
}
