package io.tsadc.cli.ctl;

import io.tsadc.hal.Coding;
import java.io.IOException;

/** How one sample is written as text. */
enum Notation {
    CODE,
    /** Four digits; a negative code is in two's complement. */
    HEX,
    /** To the microvolt, which is finer than any range's step. */
    VOLTS;

    void write(Output out, Coding coding, short stored) throws IOException {
        switch (this) {
            case CODE -> out.whole(coding.code(stored));
            case VOLTS -> out.fixed(Math.round(coding.volts(stored) * 1e6), 6);
            case HEX -> {
                out.text("0x");
                for (int shift = 12; shift >= 0; shift -= 4) {
                    out.put(Character.forDigit(stored >> shift & 0xF, 16));
                }
            }
        }
    }
}
