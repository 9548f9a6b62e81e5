package io.tsadc.cli.selftest;

import java.util.List;
import java.util.OptionalDouble;

/** The hands and the meter of the guided steps. A missing reading skips its step. */
interface Owner {
    /**
     * Applies about this voltage, and takes away any that an earlier step applied.
     *
     * @param channels those that the pins should feed
     * @param pins where to apply it, in words
     */
    OptionalDouble apply(int board, List<Integer> channels, double volts, String pins);

    OptionalDouble measureDac(int board, int dac);

    /** Takes digital input 0 from high to low, and returns false to skip the step. */
    boolean giveEdge(int board);
}
