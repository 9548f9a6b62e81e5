package io.tsadc.cli.selftest;

import io.tsadc.hal.Board;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Feed;
import io.tsadc.hal.internal.Registers;
import io.tsadc.hal.time.Clock;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One board's bare registers, for experiments. The driver is built to hide the very behaviour that they look for, so
 * this goes beneath its API.
 */
final class Probe {
    static final long MILLISECOND = 1_000_000;

    private static final int TRIES = 10;
    private static final long PATIENCE_NANOS = 500 * MILLISECOND;

    private final Board board;
    private final Clock clock;
    private final Registers registers;

    Probe(Bus bus, Board board) {
        this.board = board;
        this.clock = bus.clock();
        this.registers = new Registers(bus, board.info().slot(), board.info().wideCycles());
    }

    /** The FIFO reached a count between two times. */
    record Arrival(long afterNanos, long byNanos) {
        /** Returns the time since an earlier arrival, if its bounds are within so small a fraction of each other. */
        Optional<Double> nanosSince(Arrival earlier, double fraction) {
            double longest = mostNanosSince(earlier);
            double shortest = leastNanosSince(earlier);
            return longest < shortest * (1 + fraction) ? Optional.of((longest + shortest) / 2) : Optional.empty();
        }

        double leastNanosSince(Arrival earlier) {
            return (double) (afterNanos - earlier.byNanos);
        }

        double mostNanosSince(Arrival earlier) {
            return (double) (byNanos - earlier.afterNanos);
        }
    }

    static Pacing pacing(Range range, int groups, long periodNanos) {
        return new Pacing(range, groups, (int) (periodNanos * Pacing.CLOCK_HZ / 1_000_000_000L), false, 1);
    }

    /** Repeats an experiment until it has an answer, which it has not if the host stalled at the wrong moment. */
    <T> T undisturbed(Supplier<Optional<T>> experiment) {
        for (int i = 0; i < TRIES; i++) {
            Optional<T> answer = experiment.get();
            board.stop();
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        throw new TsadcException(
                ErrorCode.TIMED_OUT, "no clear result in " + TRIES + " tries: run it again while the host is idle");
    }

    /** Starts a scan on an empty board, and returns a time just before. */
    long start(Pacing pacing) {
        board.configure(pacing);
        return restart(pacing);
    }

    /** Sets the run bit, without the conversions that {@link Board#configure} may cause first. */
    long restart(Pacing pacing) {
        long nanos = clock.nanos();
        registers.writeConfig(pacing.configWord() | Registers.RUN);
        return nanos;
    }

    /** Sets these bits of the configuration on an empty board, for it to wait for an edge. */
    void arm(Pacing pacing, int bits) {
        board.configure(pacing);
        registers.writeConfig(pacing.configWord() | bits);
    }

    /** Clears the run bit, and waits until all is still. */
    void halt(Pacing pacing) {
        registers.writeConfig(pacing.configWord());
        clock.sleepNanos(Registers.SETTLE_NANOS);
    }

    /** Waits for the engine to stop the board, which it does just after a capture has ended. */
    void awaitStop() {
        long startNanos = clock.nanos();
        while ((readBack() & Registers.RUN) != 0 && clock.nanos() - startNanos < PATIENCE_NANOS) {
            clock.sleepNanos(MILLISECOND);
        }
    }

    int waitingWords() {
        return Registers.count(registers.readStatus());
    }

    /** Watches the FIFO without a pause until it holds at least so many words, which it did not at the time given. */
    Arrival awaitWords(int words, long fewerNanos) {
        long startNanos = clock.nanos();
        long missingNanos = fewerNanos;
        while (missingNanos - startNanos < PATIENCE_NANOS) {
            long beforeNanos = clock.nanos();
            int count = waitingWords();
            if (count > Board.FIFO_WORDS) {
                throw Feed.State.GONE.failure(board.info().slot());
            } else if (count >= words) {
                return new Arrival(missingNanos, clock.nanos());
            }
            missingNanos = beforeNanos;
        }
        throw Feed.State.STUCK.failure(board.info().slot());
    }

    int[] read(int count) {
        awaitWords(count, clock.nanos());
        int[] words = new int[count];
        for (int i = 0; i < count; i++) {
            words[i] = registers.readFifo();
        }
        return words;
    }

    /** Returns the low byte of the configuration. */
    int readBack() {
        return registers.readRunByte();
    }

    Board board() {
        return board;
    }

    Clock clock() {
        return clock;
    }
}
