package io.tsadc.acquisition;

import io.tsadc.acquisition.internal.StreamRing;
import io.tsadc.hal.Board;

/**
 * What a request would do.
 *
 * @param format as far as it is known before the board's pacing has been measured
 * @param scannedChannels the channels that the board scans, wanted or not
 * @param wordsPerSecond this board's load on the bus
 * @param otherWordsPerSecond the load of the streams on other boards
 */
public record Plan(Format format, int scannedChannels, double wordsPerSecond, double otherWordsPerSecond) {
    /** Returns how long the drain may stand still before the FIFO is full. */
    public double fifoHeadroomSeconds() {
        return Board.FIFO_WORDS / wordsPerSecond;
    }

    /** Returns the memory that {@link Acquisition#stream(Request, int)} would take. */
    public long streamBytes(int extraFrames) {
        return (long) Short.BYTES
                * StreamRing.words(format.rateHz(), format.channels().size(), extraFrames);
    }
}
