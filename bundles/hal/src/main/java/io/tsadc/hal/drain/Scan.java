package io.tsadc.hal.drain;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.internal.Registers;
import io.tsadc.hal.internal.TriggerTrial;
import java.util.List;

/**
 * What a drain needs to know about a board.
 *
 * @param channelOrder the channel of each word in a frame
 * @param restartAfterLoss true to start again after an overrun or a misplaced word, false to end the feed
 * @param externalTrigger true to have the board wait for a falling edge on input 0
 */
public record Scan(
        BoardInfo board, Pacing pacing, List<Integer> channelOrder, boolean restartAfterLoss, boolean externalTrigger) {
    private static final int WORDS_PER_POLL = Board.FIFO_WORDS / 4;
    private static final long LONGEST_POLL_NANOS = 20_000_000;
    private static final long LONGEST_STREAM_POLL_NANOS = 50_000_000;
    private static final long SILENCE_MARGIN_NANOS = 250_000_000;
    private static final int RING_SECONDS = 3;

    public Scan {
        channelOrder = List.copyOf(channelOrder);
    }

    /** Returns the configuration word that starts the board. */
    public int runWord() {
        return pacing.configWord() | Registers.RUN | (externalTrigger ? Registers.EXTERNAL_TRIGGER : 0);
    }

    /**
     * Makes sure, for a scan with the external trigger, that the board does wait for it. A drain calls this on the
     * configured board before it starts it.
     *
     * @throws TsadcException if the board would deliver untriggered samples
     */
    public void checkTrigger(Bus bus) {
        if (externalTrigger && !new TriggerTrial(bus, board, pacing).waits()) {
            throw new TsadcException(
                    ErrorCode.BAD_HARDWARE,
                    "board " + board.slot() + " starts without waiting for the external trigger, or its digital input"
                            + " 0 falls more often than every 0.1 ms: run tsadc selftest with that input steady, or"
                            + " trigger on an analog channel's level");
        }
    }

    /**
     * Returns the time between polls: until the FIFO is a quarter full, but at most 20 ms, since someone waits for a
     * capture and the polls are what times a slow scan. A stream of faster scans than that may go for 50 ms.
     */
    public long pollNanos() {
        boolean fastStream = restartAfterLoss && pacing.nanosFor(1) <= LONGEST_POLL_NANOS;
        return Math.min(
                fastStream ? LONGEST_STREAM_POLL_NANOS : LONGEST_POLL_NANOS,
                pacing.nanosFor(WORDS_PER_POLL) / pacing.wordsPerScan());
    }

    /** Returns how long a running board may give nothing before it counts as stuck. */
    public long silenceNanos() {
        return pacing.nanosFor(2) + SILENCE_MARGIN_NANOS;
    }

    /** Returns the 16-bit words of a ring that holds three seconds of bursts, headers included. */
    public int ringWords() {
        double headerWordsPerSecond = 1e9 / pollNanos() * Burst.HEADER_LONGS * 4;
        return (int) (RING_SECONDS * (pacing.wordsPerSecond() + headerWordsPerSecond)) + 2 * Burst.MAX_WORDS;
    }
}
