package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Format;
import io.tsadc.hal.drain.Burst;

/** The layout and size of a stream's ring. A record is this header, then one channel's codes after another. */
public final class StreamRing {
    static final int FIRST_INDEX = 0;
    static final int START_MICROS = 1;
    static final int LOST_BOARD_FRAMES = 2;
    static final int HEADER_LONGS = 3;

    private static final int RECORD_OVERHEAD_WORDS = 1 + 4 * HEADER_LONGS;
    private static final int BUFFER_SECONDS = 3;
    // A record for each burst, of which a full bus brings about this many a second.
    private static final double RECORDS_PER_SECOND = 2500;
    private static final int MAX_WORDS = 1 << 30;

    private StreamRing() {}

    public static int words(Format format, int extraFrames) {
        return words(format.rateHz(), format.channels().size(), extraFrames);
    }

    static int words(double rateHz, int columns, int extraFrames) {
        double wordsPerFrame = columns + Math.min(1, RECORDS_PER_SECOND / rateHz) * RECORD_OVERHEAD_WORDS;
        double frames = BUFFER_SECONDS * rateHz + Math.max(0, extraFrames);
        return (int) Math.min(MAX_WORDS, frames * wordsPerFrame + 2 * Burst.MAX_WORDS);
    }
}
