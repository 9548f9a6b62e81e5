package io.tsadc.acquisition;

import io.tsadc.acquisition.internal.bus.Session;
import io.tsadc.acquisition.internal.filter.DecimationFilter;
import io.tsadc.hal.Board;

/**
 * What a request would do.
 *
 * @param format as far as it is known before the board's pacing has been measured
 * @param scannedChannels the channels that the board scans, wanted or not
 * @param wordsPerSecond this board's load on the bus
 * @param otherWordsPerSecond the load of the streams on other boards
 * @param drainShare the part of a core, from 0 to 1, that reading both loads takes; 0 if the bus's cost is not known
 */
public record Plan(
        Format format, int scannedChannels, double wordsPerSecond, double otherWordsPerSecond, double drainShare) {
    public Plan(Format format, int scannedChannels, double wordsPerSecond, double otherWordsPerSecond) {
        this(format, scannedChannels, wordsPerSecond, otherWordsPerSecond, 0);
    }

    /** Returns how long the drain may stand still before the FIFO is full. */
    public double fifoHeadroomSeconds() {
        return Board.FIFO_WORDS / wordsPerSecond;
    }

    /**
     * Returns how long the board scans before the filter gives its first frame, at the start and after each gap. Each
     * frame arrives half of this after its own time. Without a filter it is 0.
     */
    public double settlingSeconds() {
        return format.filtered() ? DecimationFilter.SPAN_FRAMES / format.rateHz() : 0;
    }

    /** Returns the memory that {@link Acquisition#stream(Request, int)} would take, its filter included. */
    public long streamBytes(int extraFrames) {
        return Session.streamBytes(format, extraFrames);
    }

    /** Returns the memory that {@link Acquisition#start} would take, its filter included. */
    public long captureBytes(int samples) {
        return Session.captureBytes(format, samples);
    }
}
