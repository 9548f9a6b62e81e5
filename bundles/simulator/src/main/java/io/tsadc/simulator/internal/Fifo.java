package io.tsadc.simulator.internal;

/** 512 words, each with the channel that the status register shows for it. */
final class Fifo {
    private static final int WORDS = 512;

    private final int[] entries = new int[WORDS];
    private int head;
    private int count;
    private long wordsRead;
    private long emptyReads;

    int count() {
        return count;
    }

    int room() {
        return WORDS - count;
    }

    void add(int channel, int word) {
        if (count < WORDS) {
            entries[(head + count++) % WORDS] = channel << 16 | word;
        }
    }

    /** Returns the next word's channel; that of some old word if there is none. */
    int nextChannel() {
        return entries[head] >> 16;
    }

    int peek() {
        return entries[head] & 0xFFFF;
    }

    int remove() {
        int word = peek();
        if (count == 0) {
            emptyReads++;
        } else {
            wordsRead++;
            head = (head + 1) % WORDS;
            count--;
        }
        return word;
    }

    void clear() {
        count = 0;
    }

    long wordsRead() {
        return wordsRead;
    }

    long emptyReads() {
        return emptyReads;
    }
}
