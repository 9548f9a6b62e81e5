package io.tsadc.acquisition.internal.scan;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;

/**
 * How a board is to scan, for one reader or for several.
 *
 * @param pacing as for a board that paces per scan
 * @param nominalHz the scan rate before the divider rounds it
 * @param singleSample true if the scan only serves to take one frame
 */
public record ScanSetup(
        BoardInfo board, Pacing pacing, double nominalHz, boolean externalTrigger, boolean singleSample) {
    /** Returns a scan at a rate, or at a multiple of it if the divider cannot go so low. */
    public static ScanSetup of(BoardInfo board, Range range, int highestChannel, double rateHz) {
        Pacing pacing = Pacing.of(range, highestChannel, rateHz);
        return new ScanSetup(board, pacing, rateHz * pacing.stride(), false, false);
    }

    public int slot() {
        return board.slot();
    }

    public int highestChannel() {
        return pacing.wordsPerScan() - 1;
    }

    /** Returns the load at the nominal rate, so that the divider's rounding cannot break the budget. */
    public double wordsPerSecond() {
        return nominalHz * pacing.wordsPerScan();
    }
}
