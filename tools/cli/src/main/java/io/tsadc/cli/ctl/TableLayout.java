package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import java.io.IOException;

/** A header, then a line a frame, with tabs between. Lost frames take time too, so the time column jumps at a gap. */
final class TableLayout implements Layout {
    private final Output out;
    private final Format format;
    private final Notation notation;

    TableLayout(Output out, Format format, Notation notation) throws IOException {
        this.out = out;
        this.format = format;
        this.notation = notation;
        out.text("time_s");
        for (int channel : format.channels()) {
            out.text("\tch").whole(channel);
        }
        out.put('\n');
    }

    @Override
    public void write(Frames frames, int from, int count) throws IOException {
        for (int frame = from; frame < from + count; frame++) {
            out.fixed(Math.round((double) (frames.firstIndex() + frame) * 1e9 / format.rateHz()), 9);
            for (int column = 0; column < format.channels().size(); column++) {
                notation.write(out.put('\t'), frames, column, frame);
            }
            out.put('\n');
        }
    }
}
