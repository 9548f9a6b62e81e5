package io.tsadc.acquisition.internal.window;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.hal.Coding;
import java.util.Objects;
import java.util.Optional;

/** Frames that the engine fills. */
public final class Block implements Frames {
    private final short[][] columns;
    private final float[][] fineColumns;
    private final boolean[][] clippedColumns;
    private Format format;
    private int count;
    private long firstIndex;
    private long startMicros;
    private Optional<Gap> gapBefore = Optional.empty();

    public Block(Format format, int capacity) {
        this.format = format;
        this.columns = new short[format.channels().size()][capacity];
        int filteredColumns = format.filtered() ? columns.length : 0;
        this.fineColumns = new float[filteredColumns][capacity];
        this.clippedColumns = new boolean[filteredColumns][capacity];
    }

    /** Takes the format that the same stream has after its board was restarted. */
    public void setFormat(Format changed) {
        format = changed;
    }

    /** Empties the block, for frames from this index and time on. */
    public void begin(long index, long micros) {
        count = 0;
        firstIndex = index;
        startMicros = micros;
        gapBefore = Optional.empty();
    }

    /** Counts frames that were written straight into the columns. */
    public void grow(int frames) {
        count += frames;
    }

    public void append(Frames source, int from, int frames) {
        copy(source, from, count, frames);
        count += frames;
    }

    /** Writes frames at any place, and leaves the count as it is. */
    void copy(Frames source, int from, int to, int frames) {
        for (int column = 0; column < columns.length; column++) {
            System.arraycopy(source.codes(column), from, columns[column], to, frames);
        }
        for (int column = 0; column < fineColumns.length; column++) {
            System.arraycopy(source.fineCodes(column), from, fineColumns[column], to, frames);
            for (int i = 0; i < frames; i++) {
                clippedColumns[column][to + i] = source.clipped(column, from + i);
            }
        }
    }

    /** Writes a filtered sample, and leaves the count as it is. */
    public void setFiltered(int column, int frame, float fineCode, boolean clipped) {
        Coding coding = format.codings().get(column);
        columns[column][frame] = (short) Math.max(coding.minCode(), Math.min(coding.maxCode(), Math.round(fineCode)));
        fineColumns[column][frame] = fineCode;
        clippedColumns[column][frame] = clipped;
    }

    public void setGapBefore(Gap gap) {
        gapBefore = Optional.of(gap);
    }

    public int room() {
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
    public float[] fineCodes(int column) {
        return format.filtered() ? fineColumns[column] : Frames.super.fineCodes(column);
    }

    @Override
    public boolean clipped(int column, int frame) {
        return format.filtered()
                ? clippedColumns[column][Objects.checkIndex(frame, count)]
                : Frames.super.clipped(column, frame);
    }

    @Override
    public Optional<Gap> gapBefore() {
        return gapBefore;
    }
}
