package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.cli.Wav;
import io.tsadc.hal.Coding;
import io.tsadc.hal.config.Text;
import java.io.IOException;
import java.util.function.Consumer;

/** 16-bit PCM. The samples are the codes, except that unsigned 16-bit codes move down by 32768 to fit. */
final class WavLayout implements Layout {
    private static final long MAX_DATA_BYTES = 0xFFFF_FFFFL - Wav.HEADER_BYTES;

    private final Output out;
    private final Consumer<String> warnings;
    private final int channels;
    private final int rateHz;
    private final int codeAtZero;
    private final long announcedFrames;
    private long frames;

    WavLayout(Output out, Format format, long expectedFrames, Consumer<String> warnings) throws IOException {
        this.out = out;
        this.warnings = warnings;
        this.channels = format.channels().size();
        this.rateHz = Wav.wholeRateHz(format.rateHz());
        Coding coding = format.codings().get(0);
        this.codeAtZero = Wav.codeAtZero(coding.bits(), coding.signed());
        this.announcedFrames = Math.min(expectedFrames, maxFrames(channels));
        if (rateHz != format.rateHz()) {
            warnings.accept("a WAV file holds only a whole rate, so it says " + rateHz + " Hz for the true "
                    + Text.number(format.rateHz()) + " Hz");
        }
        for (byte octet : Wav.header(channels, rateHz, announcedFrames)) {
            out.put(octet);
        }
    }

    static long maxFrames(int channels) {
        return MAX_DATA_BYTES / Short.BYTES / channels;
    }

    @Override
    public void write(Frames source, int from, int count) throws IOException {
        for (int frame = from; frame < from + count; frame++) {
            for (int column = 0; column < channels; column++) {
                int sample = source.code(column, frame) - codeAtZero;
                out.put(sample).put(sample >> Byte.SIZE);
            }
        }
        frames += count;
    }

    @Override
    public void finish() throws IOException {
        boolean corrected = frames == announcedFrames || out.rewriteStart(Wav.header(channels, rateHz, frames));
        // Readers of a pipe know the largest length as "until the end".
        if (!corrected && announcedFrames < maxFrames(channels)) {
            warnings.accept("the WAV header says " + announcedFrames + " samples a channel, but " + frames
                    + " follow: only in a file written with > can it be corrected");
        }
    }
}
