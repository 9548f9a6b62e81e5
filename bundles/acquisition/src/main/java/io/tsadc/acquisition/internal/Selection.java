package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Format;
import io.tsadc.hal.drain.Burst;
import java.util.List;

/** One reader's part of each burst: its channels, from one scan in every so many. Frame 0 is the first that it saw. */
final class Selection {
    private final Format format;
    private final int[] places;
    private final int wordsPerScan;
    private final long stride;
    private final Timeline timeline;
    private final WallClock wallClock;

    private long originScan = -1;
    private long seenBoardScans;
    private long seenHostScans;
    private long nextIndex;
    private long lostBoardFrames;
    private long firstIndex;
    private int firstWord;

    Selection(Format format, List<Integer> channelOrder, long stride, Timeline timeline, WallClock wallClock) {
        this.format = format;
        this.places = format.channels().stream().mapToInt(channelOrder::indexOf).toArray();
        this.wordsPerScan = channelOrder.size();
        this.stride = stride;
        this.timeline = timeline;
        this.wallClock = wallClock;
    }

    Format format() {
        return format;
    }

    /** Moves on to a burst, and returns how many frames it has for this reader. */
    int select(Burst burst, long firstScan) {
        if (originScan < 0) {
            originScan = firstScan;
            noteLosses();
        }
        long index = (firstScan - originScan + stride - 1) / stride;
        long skipped = originScan + index * stride - firstScan;
        if (skipped >= burst.frames()) {
            return 0;
        }
        if (timeline.lostBoardScans() > seenBoardScans) {
            lostBoardFrames += Math.max(0, index - nextIndex - (timeline.lostHostScans() - seenHostScans) / stride);
        }
        noteLosses();
        int frames = (int) ((burst.frames() - skipped + stride - 1) / stride);
        firstIndex = index;
        firstWord = (int) skipped * wordsPerScan;
        nextIndex = index + frames;
        return frames;
    }

    private void noteLosses() {
        seenBoardScans = timeline.lostBoardScans();
        seenHostScans = timeline.lostHostScans();
    }

    long firstIndex() {
        return firstIndex;
    }

    long startMicros() {
        return wallClock.epochMicros(timeline.nanosOf(originScan + firstIndex * stride));
    }

    /** Returns the frames so far that the board lost. Any other jump in the index is the host's loss. */
    long lostBoardFrames() {
        return lostBoardFrames;
    }

    void extract(Burst burst, int column, short[] codes, int at, int frames) {
        int step = (int) Math.min(stride, Burst.MAX_WORDS) * wordsPerScan;
        format.codings().get(column).extract(burst.words(), firstWord + places[column], step, codes, at, frames);
    }
}
