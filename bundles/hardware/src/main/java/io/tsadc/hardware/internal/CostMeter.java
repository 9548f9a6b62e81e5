package io.tsadc.hardware.internal;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BusCost;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;

/** Times bus cycles on a board's ID register, which a read does not change. Other cards are left alone. */
final class CostMeter {
    private static final int READS_PER_ROUND = 64;
    private static final int ROUNDS = 40;

    /** One 8-bit cycle, or a word in either way that the drain has of reading a FIFO. */
    enum Read {
        BYTE,
        WIDE_WORD,
        NARROW_WORD
    }

    /** See {@link Access#nanosToRead}. */
    interface Timer {
        long nanosToRead(int address, Read read, int count);
    }

    private CostMeter() {}

    static BusCost measure(Timer timer, List<BoardInfo> boards) {
        return boards.stream()
                .max(Comparator.comparing(BoardInfo::wideCycles))
                .map(board -> new BusCost(
                        nanosOf(timer, board, board.wideCycles() ? Read.WIDE_WORD : Read.BYTE),
                        nanosOf(timer, board, Read.NARROW_WORD)))
                .orElse(BusCost.NONE);
    }

    /** A stall only ever makes a round longer, so the shortest round is the one that had none. */
    private static double nanosOf(Timer timer, BoardInfo board, Read read) {
        long shortestNanos = LongStream.generate(() -> timer.nanosToRead(board.address(), read, READS_PER_ROUND))
                .limit(ROUNDS)
                .min()
                .orElseThrow();
        return (double) shortestNanos / READS_PER_ROUND;
    }
}
