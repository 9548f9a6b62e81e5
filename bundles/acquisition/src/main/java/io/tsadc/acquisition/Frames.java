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

    /** Returns the wall-clock time of the first frame's first conversion. */
    long startMicros();

    /** Returns a column itself, not a copy. It may be longer than {@link #count()}. See {@link Coding}. */
    short[] codes(int column);

    /** Returns the loss between the frames before these and these, if there was one. */
    Optional<Gap> gapBefore();

    /** Returns a sample, with its sign if its range has one. A frame beyond the count is an index error. */
    default int code(int column, int frame) {
        return format().codings().get(column).code(codes(column)[Objects.checkIndex(frame, count())]);
    }

    /** Returns a sample as volts at the pin. */
    default double volts(int column, int frame) {
        return code(column, frame) * format().codings().get(column).voltsPerCode();
    }
}
