package io.tsadc.simulator.internal;

import io.tsadc.simulator.Quirk;
import java.util.Set;

/** The converters of the two boards, from their data sheets. */
enum Chip {
    LTC1859(0x3E, 16, 2),
    AD7266(0x3F, 24, 4);

    final int boardId;
    final int inputs;
    final int wordsPerGroup;

    Chip(int boardId, int inputs, int wordsPerGroup) {
        this.boardId = boardId;
        this.inputs = inputs;
        this.wordsPerGroup = wordsPerGroup;
    }

    double groupNanos(Set<Quirk> quirks) {
        if (this == AD7266) {
            return 1_000;
        }
        return quirks.contains(Quirk.SLOW_CONVERTERS) ? 10_000 : 9_000;
    }

    /** Converts a voltage under a configuration word. */
    int convert(double volts, int config, int group, Set<Quirk> quirks) {
        int range = config >> 6 & 3;
        return this == LTC1859
                ? convert16(volts, range, quirks)
                : convert12(volts, range != 0, (config & 0x100) != 0, group, quirks);
    }

    private static int convert16(double volts, int range, Set<Quirk> quirks) {
        double fullScale = range < 2 ? 5 : 10;
        if (range % 2 == 1) {
            return steps(volts / fullScale * 65536, 0, 65535);
        }
        int steps = steps(volts / fullScale * 32768, -32768, 32767);
        return quirks.contains(Quirk.OFFSET_BINARY) ? steps + 32768 : steps & 0xFFFF;
    }

    private static int convert12(double volts, boolean doubled, boolean singleEnded, int group, Set<Quirk> quirks) {
        double reference = quirks.contains(Quirk.LOW_ADC24_REFERENCE) ? 2.048 : 2.5;
        if (!singleEnded && (group % 2 == 0 || quirks.contains(Quirk.FULLY_DIFFERENTIAL))) {
            return steps(volts / (doubled ? 2 * reference : reference) * 2048, -2048, 2047) & 0xFFF;
        }
        if (doubled) {
            return steps((volts - reference) / reference * 2048, -2048, 2047) & 0xFFF;
        }
        return steps(volts / reference * 4096, 0, 4095);
    }

    private static int steps(double exact, int lowest, int highest) {
        return (int) Math.max(lowest, Math.min(highest, Math.round(exact)));
    }
}
