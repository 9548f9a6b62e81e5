package io.tsadc.acquisition;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.Coding;
import io.tsadc.hal.Range;
import io.tsadc.hal.Source;
import java.util.List;

/**
 * What frames hold, and where they come from.
 *
 * @param channels the board's channel for each column, in the order asked for
 * @param codings one for each column
 * @param rateHz the true rate per channel
 * @param warnings what the user should know about this scan
 */
public record Format(
        Source source,
        BoardInfo board,
        Range range,
        List<Integer> channels,
        List<Coding> codings,
        double rateHz,
        List<String> warnings) {
    public Format {
        channels = List.copyOf(channels);
        codings = List.copyOf(codings);
        warnings = List.copyOf(warnings);
    }

    /** Returns the time that a number of frames takes. */
    public long microsFor(long frames) {
        return Math.round((double) frames * 1e6 / rateHz);
    }
}
