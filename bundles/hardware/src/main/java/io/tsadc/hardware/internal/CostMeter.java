package io.tsadc.hardware.internal;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BusCost;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.LongStream;

/** Times bus cycles on a board's ID register, which a read does not change. Other cards are left alone. */
final class CostMeter {
    private static final int WORDS_PER_ROUND = 64;
    private static final int ROUNDS = 40;

    /** See {@link Access#nanosToRead}. */
    interface Timer {
        long nanosToRead(int words, int address, boolean wideCycles);
    }

    private CostMeter() {}

    static BusCost measure(Timer timer, List<BoardInfo> boards) {
        return boards.stream()
                .max(Comparator.comparing(BoardInfo::wideCycles))
                .map(board -> measure(timer, board))
                .orElse(BusCost.NONE);
    }

    private static BusCost measure(Timer timer, BoardInfo board) {
        double narrowNanos = wordNanos(() -> timer.nanosToRead(WORDS_PER_ROUND, board.address(), false));
        double wideNanos = board.wideCycles()
                ? wordNanos(() -> timer.nanosToRead(WORDS_PER_ROUND, board.address(), true))
                : narrowNanos / 2;
        return new BusCost(wideNanos, narrowNanos);
    }

    /** A stall only ever makes a round longer, so the shortest round is the one that had none. */
    private static double wordNanos(LongSupplier round) {
        return (double) LongStream.generate(round).limit(ROUNDS).min().orElseThrow() / WORDS_PER_ROUND;
    }
}
