package io.tsadc.benchmarks.soak;

import java.util.List;

/**
 * Codes that name their channel and their scan. Bits 11:7 are the channel. Bits 6:0 are one digit of the scan's number
 * in base 128: digit {@code channel % 4}, counted from the lowest.
 */
final class Stamps {
    /** Between them these carry the lowest three digits. */
    static final List<Integer> CHANNELS = List.of(0, 2, 5);
    /** The length of the simulator's recording. It is prime, so that no round number of skipped frames goes unseen. */
    static final int RECORDED_SCANS = 20_011;

    private static final int DIGIT_BITS = 7;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

    private Stamps() {}

    /** Returns after how many scans a source's numbers start again. */
    static int cycle(String source) {
        return source.equals("hardware") ? 1 << (DIGIT_BITS * CHANNELS.size()) : RECORDED_SCANS;
    }

    static short code(int channel, long scan) {
        return (short) ((channel << DIGIT_BITS) | ((scan >> shift(channel)) & DIGIT_MASK));
    }

    /** Returns what a code adds to its scan's number. */
    static long partOfScan(int channel, short code) {
        return (long) (code & DIGIT_MASK) << shift(channel);
    }

    /** Returns by how many scans, forwards or backwards, two numbers differ on the shorter way round the cycle. */
    static long distance(long scan, long otherScan, int cycle) {
        long ahead = Math.floorMod(scan - otherScan, cycle);
        return Math.min(ahead, cycle - ahead);
    }

    private static int shift(int channel) {
        return DIGIT_BITS * (channel % 4);
    }
}
