package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Request;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * What the options ask to be sampled and written.
 *
 * @param request with the rate as it was asked for, which may be beyond the board
 * @param blockFrames the length of the capture, or of each block of a continuous run
 * @param seconds when a continuous run ends; infinite for never
 * @param polling true to ask for frames without waiting for them
 */
record Sampling(
        Request request,
        long blockFrames,
        boolean continuous,
        double seconds,
        OutputFormat output,
        Notation notation,
        boolean polling) {

    /** Returns the frames, lost ones included, after which the run is over. */
    long endIndex(double trueRateHz) {
        return continuous ? Math.max(1, Math.round(seconds * trueRateHz)) : blockFrames;
    }

    /** Returns true if the run goes on after a loss. A WAV file could not show one. */
    boolean survivesGaps() {
        return continuous && output != OutputFormat.WAV;
    }

    Layout layout(Output out, Format format, Consumer<String> warnings) throws IOException {
        return switch (output) {
            case DECIMAL, HEX, CSV -> new ChannelLayout(out, format, notation, Math.toIntExact(blockFrames));
            case TABLE -> new TableLayout(out, format, notation);
            case JSON -> new JsonLayout(out, format, notation);
            case WAV -> new WavLayout(out, format, endIndex(format.rateHz()), warnings);
            case NONE -> (frames, from, count) -> {};
        };
    }
}
