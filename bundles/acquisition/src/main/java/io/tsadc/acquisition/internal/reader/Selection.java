package io.tsadc.acquisition.internal.reader;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.internal.filter.ColumnFilter;
import io.tsadc.acquisition.internal.filter.DecimationFilter;
import io.tsadc.acquisition.internal.time.Timeline;
import io.tsadc.acquisition.internal.time.WallClock;
import io.tsadc.acquisition.internal.window.Block;
import io.tsadc.hal.Coding;
import io.tsadc.hal.drain.Burst;
import java.util.List;

/**
 * One reader's part of a scan: its channels, from one scan in every so many or through a filter. It numbers the frames
 * from 0, and collects those of consecutive bursts into blocks. For the engine's thread.
 */
public final class Selection {
    private final Reader reader;
    private final Timeline timeline;
    private final WallClock wallClock;
    private final long stride;
    private final int wordsPerScan;
    private final int[] places;
    private final Coding[] codings;
    private final ColumnFilter[] filters;
    private final short[] unfiltered;
    // The scans that a frame needs from before its own time.
    private final long reachScans;
    private final Block block;

    private boolean begun;
    private long originScan;
    private long expectedScan;
    private long wantedScan;
    private long nextIndex;
    private long lostBoardFrames;
    private long seenBoardScans;
    private long seenHostScans;
    // When the next frame was due under the scan before, if the board was restarted.
    private long resumeNanos;

    /** Takes the codings of the unfiltered words, and the channel of each word in a scan. */
    public Selection(
            Reader reader,
            Format format,
            List<Coding> rawCodings,
            List<Integer> channelOrder,
            Timeline timeline,
            WallClock wallClock) {
        this.reader = reader;
        this.timeline = timeline;
        this.wallClock = wallClock;
        this.stride = Math.round(format.scanHz() / format.rateHz());
        this.wordsPerScan = channelOrder.size();
        this.places = format.channels().stream().mapToInt(channelOrder::indexOf).toArray();
        this.codings = rawCodings.toArray(Coding[]::new);
        this.filters = format.filtered() ? filtersFor(rawCodings, stride) : new ColumnFilter[0];
        this.unfiltered = new short[format.filtered() ? Burst.MAX_WORDS : 0];
        this.reachScans = format.filtered() ? DecimationFilter.SPAN_FRAMES / 2 * stride : 0;
        this.block = new Block(format, StreamRing.framesPerRecord(format));
    }

    private static ColumnFilter[] filtersFor(List<Coding> codings, long ratio) {
        DecimationFilter design = new DecimationFilter(ratio);
        return codings.stream().map(coding -> new ColumnFilter(design, coding)).toArray(ColumnFilter[]::new);
    }

    public Reader reader() {
        return reader;
    }

    Format format() {
        return block.format();
    }

    boolean begun() {
        return begun;
    }

    /** Goes on with the numbers that the reader had before its board was restarted. */
    void continueFrom(Selection before) {
        nextIndex = before.nextIndex;
        lostBoardFrames = before.lostBoardFrames;
        resumeNanos = before.begun ? before.nanosOf(nextIndex) : before.resumeNanos;
    }

    public void accept(Burst burst, long firstScan) {
        if (!begun) {
            begin(firstScan);
        } else if (firstScan != expectedScan) {
            skipTo(firstScan);
        }
        expectedScan = firstScan + burst.frames();
        if (wantedScan >= expectedScan) {
            return;
        }
        int scans = (int) (expectedScan - wantedScan);
        int firstWord = (burst.frames() - scans) * wordsPerScan;
        if (block.room() < scans) {
            flush();
        }
        boolean empty = block.count() == 0;
        int frames = filters.length == 0 ? pick(burst, firstWord, scans) : filter(burst, firstWord, scans);
        if (empty && frames > 0) {
            block.begin(nextIndex, wallClock.epochMicros(nanosOf(nextIndex)));
        }
        block.grow(frames);
        nextIndex += frames;
    }

    private int pick(Burst burst, int firstWord, int scans) {
        int step = (int) Math.min(stride, Burst.MAX_WORDS);
        int frames = (scans + step - 1) / step;
        for (int column = 0; column < places.length; column++) {
            codings[column].extract(
                    burst.words(),
                    firstWord + places[column],
                    step * wordsPerScan,
                    block.codes(column),
                    block.count(),
                    frames);
        }
        wantedScan += frames * stride;
        return frames;
    }

    private int filter(Burst burst, int firstWord, int scans) {
        int frames = 0;
        for (int column = 0; column < places.length; column++) {
            codings[column].extract(burst.words(), firstWord + places[column], wordsPerScan, unfiltered, 0, scans);
            frames = filters[column].accept(unfiltered, scans, block, column);
        }
        wantedScan += scans;
        return frames;
    }

    private void begin(long firstScan) {
        long frameScan = firstScan + reachScans;
        if (nextIndex > 0) {
            // The frames stay as near as can be to their old times. A restart is a gap however short it was.
            double lateFrames = (double) (timeline.nanosOf(frameScan) - resumeNanos) / 1e9 * format().rateHz();
            long lostFrames = Math.max(1, (long) Math.ceil(lateFrames));
            frameScan += Math.round(((double) lostFrames - lateFrames) * (double) stride);
            nextIndex += lostFrames;
            lostBoardFrames += lostFrames;
        }
        originScan = frameScan - nextIndex * stride;
        begun = true;
        restartAtNextIndex();
    }

    /** Frames that a filter cannot give until it has settled again count as part of the gap. */
    private void skipTo(long firstScan) {
        flush();
        long index = Math.max(nextIndex, (firstScan + reachScans - originScan + stride - 1) / stride);
        if (timeline.lostBoardScans() > seenBoardScans) {
            lostBoardFrames += Math.max(0, index - nextIndex - (timeline.lostHostScans() - seenHostScans) / stride);
        }
        nextIndex = index;
        restartAtNextIndex();
    }

    private void restartAtNextIndex() {
        seenBoardScans = timeline.lostBoardScans();
        seenHostScans = timeline.lostHostScans();
        wantedScan = originScan + nextIndex * stride - reachScans;
        for (ColumnFilter filter : filters) {
            filter.restart();
        }
    }

    private long nanosOf(long index) {
        return timeline.nanosOf(originScan + index * stride);
    }

    /** Hands the frames that have been collected to the reader. */
    public void flush() {
        if (block.count() > 0) {
            try {
                reader.take(block, lostBoardFrames);
            } finally {
                block.begin(0, 0);
            }
        }
    }
}
