package io.tsadc.acquisition;

import io.tsadc.hal.Coding;
import java.util.Objects;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Consecutive frames with no gap among them, as one column of codes for each channel. Those of a capture belong to the
 * caller. Those of a stream or a window are reused, so copy what must outlive the call. Any thread may read
 * a capture's frames; the others are only for the thread that got them.
 */
@ProviderType
public interface Frames {
    Format format();

    /** Returns the samples in each column. */
    int count();

    /** Returns the first frame's number in its stream, in which lost frames count too; 0 in a capture. */
    long firstIndex();

    /** Returns the wall-clock time of the first frame's first conversion. See {@link Format#delaysMicros()}. */
    long startMicros();

    /** Returns a column itself, not a copy. It may be longer than {@link #count()}. See {@link Coding}. */
    short[] codes(int column);

    /**
     * Returns a column of {@link Format#filtered() filtered} frames with the fractions that filtering gains, in the
     * unit of its coding and with its sign. {@link #codes} holds them rounded, and limited to the coding's range.
     *
     * @throws IllegalStateException if the frames are not filtered
     */
    default float[] fineCodes(int column) {
        throw new IllegalStateException("only filtered frames have fine codes");
    }

    /** Returns true if a sample is at either end of its range, or, if filtered, any scan within half a period was. */
    default boolean clipped(int column, int frame) {
        Coding coding = format().codings().get(column);
        int code = code(column, frame);
        return code == coding.minCode() || code == coding.maxCode();
    }

    /** Returns how many samples of a column are {@link #clipped(int, int) clipped}. */
    default int clippedCount(int column) {
        int clipped = 0;
        for (int frame = 0; frame < count(); frame++) {
            clipped += clipped(column, frame) ? 1 : 0;
        }
        return clipped;
    }

    /** Returns the loss between the frames before these and these, if there was one. */
    Optional<Gap> gapBefore();

    /** Returns a sample, with its sign if its range has one. A frame beyond the count is an index error. */
    default int code(int column, int frame) {
        return format().codings().get(column).code(codes(column)[Objects.checkIndex(frame, count())]);
    }

    /** Returns a sample as volts at the pin, from its fine code if it has one. */
    default double volts(int column, int frame) {
        double code = format().filtered()
                ? fineCodes(column)[Objects.checkIndex(frame, count())]
                : (double) code(column, frame);
        return code * format().codings().get(column).voltsPerCode();
    }
}
