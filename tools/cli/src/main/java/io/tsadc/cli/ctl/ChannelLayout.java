package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.acquisition.Gap;
import io.tsadc.hal.Coding;
import java.io.IOException;

/** The vendor's layout: each channel's number, then its samples, ten to a line. It has to hold a whole block. */
final class ChannelLayout implements Layout {
    private static final int SAMPLES_PER_LINE = 10;

    private final Output out;
    private final Format format;
    private final Notation notation;
    private final short[][] columns;
    private final float[][] fineColumns;
    private int held;

    ChannelLayout(Output out, Format format, Notation notation, int blockFrames) {
        this.out = out;
        this.format = format;
        this.notation = notation;
        this.columns = new short[format.channels().size()][blockFrames];
        this.fineColumns = new float[notation.showsFractionsOf(format) ? columns.length : 0][blockFrames];
    }

    @Override
    public void write(Frames frames, int from, int count) {
        for (int column = 0; column < columns.length; column++) {
            System.arraycopy(frames.codes(column), from, columns[column], held, count);
        }
        for (int column = 0; column < fineColumns.length; column++) {
            System.arraycopy(frames.fineCodes(column), from, fineColumns[column], held, count);
        }
        held += count;
    }

    @Override
    public void end() throws IOException {
        for (int column = 0; column < columns.length; column++) {
            Coding coding = format.codings().get(column);
            out.whole(format.channels().get(column)).put(',');
            for (int frame = 0; frame < held; frame++) {
                if (frame % SAMPLES_PER_LINE == 0) {
                    out.put('\n');
                }
                if (fineColumns.length > 0) {
                    Notation.writeVolts(out, fineColumns[column][frame] * coding.voltsPerCode());
                } else {
                    notation.write(out, coding, columns[column][frame]);
                }
                out.put(',');
            }
            out.put('\n');
        }
        held = 0;
    }

    @Override
    public void gap(Gap gap) throws IOException {
        out.text("# gap of ").whole(gap.frames()).text(" samples a channel\n");
    }
}
