package io.tsadc.acquisition.internal;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import java.util.Optional;

/** Frames that the engine fills. */
final class Block implements Frames {
    private final Format format;
    private final short[][] columns;
    private int count;
    private long firstIndex;
    private long startMicros;
    private Optional<Gap> gapBefore = Optional.empty();

    Block(Format format, int capacity) {
        this.format = format;
        this.columns = new short[format.channels().size()][capacity];
    }

    /** Empties the block, for frames from this index and time on. */
    void begin(long index, long micros) {
        count = 0;
        firstIndex = index;
        startMicros = micros;
        gapBefore = Optional.empty();
    }

    /** Counts frames that were written straight into the columns. */
    void grow(int frames) {
        count += frames;
    }

    void append(Frames source, int from, int frames) {
        for (int column = 0; column < columns.length; column++) {
            System.arraycopy(source.codes(column), from, columns[column], count, frames);
        }
        count += frames;
    }

    void setGapBefore(Gap gap) {
        gapBefore = Optional.of(gap);
    }

    int room() {
        return columns[0].length - count;
    }

    @Override
    public Format format() {
        return format;
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public long firstIndex() {
        return firstIndex;
    }

    @Override
    public long startMicros() {
        return startMicros;
    }

    @Override
    public short[] codes(int column) {
        return columns[column];
    }

    @Override
    public Optional<Gap> gapBefore() {
        return gapBefore;
    }
}
