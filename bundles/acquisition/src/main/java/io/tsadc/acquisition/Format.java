package io.tsadc.acquisition;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.Coding;
import io.tsadc.hal.Range;
import io.tsadc.hal.Source;
import java.util.Collections;
import java.util.List;

/**
 * What frames hold, and where they come from.
 *
 * @param channels the board's channel for each column, in the order asked for
 * @param codings one for each column
 * @param rateHz the true rate per channel
 * @param warnings what the user should know about this scan
 * @param delaysMicros for each column, how long after a frame's time its sample was taken
 * @param scanHz the true rate at which the board scans, which is {@code rateHz} or a whole multiple of it
 * @param filtered true if the scans were filtered down to {@code rateHz}; the codings then have 16 bits on either board
 */
public record Format(
        Source source,
        BoardInfo board,
        Range range,
        List<Integer> channels,
        List<Coding> codings,
        double rateHz,
        List<String> warnings,
        List<Double> delaysMicros,
        double scanHz,
        boolean filtered) {
    public Format {
        channels = List.copyOf(channels);
        codings = List.copyOf(codings);
        warnings = List.copyOf(warnings);
        delaysMicros = List.copyOf(delaysMicros);
    }

    /** Describes unfiltered frames whose columns were all sampled at one instant. */
    public Format(
            Source source,
            BoardInfo board,
            Range range,
            List<Integer> channels,
            List<Coding> codings,
            double rateHz,
            List<String> warnings) {
        this(
                source,
                board,
                range,
                channels,
                codings,
                rateHz,
                warnings,
                Collections.nCopies(channels.size(), 0.0),
                rateHz,
                false);
    }

    /** Returns the memory that a frame takes in a capture or a window. */
    public int frameBytes() {
        // A filtered sample also has its fine code, and a mark for clipping.
        return channels.size() * (filtered ? Short.BYTES + Float.BYTES + 1 : Short.BYTES);
    }

    /** Returns the time that a number of frames takes. */
    public long microsFor(long frames) {
        return Math.round((double) frames * 1e6 / rateHz);
    }
}
