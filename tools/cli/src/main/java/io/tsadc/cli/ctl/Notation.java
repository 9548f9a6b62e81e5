package io.tsadc.cli.ctl;

import io.tsadc.acquisition.Format;
import io.tsadc.acquisition.Frames;
import io.tsadc.hal.Coding;
import java.io.IOException;

/** How one sample is written as text. */
enum Notation {
    CODE,
    /** Four digits; a negative code is in two's complement. */
    HEX,
    /** To the microvolt, which is finer than any range's step. */
    VOLTS;

    void write(Output out, Frames frames, int column, int frame) throws IOException {
        Coding coding = frames.format().codings().get(column);
        if (showsFractionsOf(frames.format())) {
            writeVolts(out, frames.volts(column, frame));
        } else {
            write(out, coding, frames.codes(column)[frame]);
        }
    }

    /** Returns true if samples are written from their fine codes. */
    boolean showsFractionsOf(Format format) {
        return this == VOLTS && format.filtered();
    }

    static void writeVolts(Output out, double volts) throws IOException {
        out.fixed(Math.round(volts * 1e6), 6);
    }

    void write(Output out, Coding coding, short stored) throws IOException {
        switch (this) {
            case CODE -> out.whole(coding.code(stored));
            case VOLTS -> writeVolts(out, coding.volts(stored));
            case HEX -> {
                out.text("0x");
                for (int shift = 12; shift >= 0; shift -= 4) {
                    out.put(Character.forDigit(stored >> shift & 0xF, 16));
                }
            }
        }
    }
}
