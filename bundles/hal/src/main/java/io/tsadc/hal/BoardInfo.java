package io.tsadc.hal;

import io.tsadc.hal.internal.Registers;
import java.util.List;

/**
 * What a board says about itself.
 *
 * @param jumpers the numbers of the fitted jumpers, 1 to 4
 * @param wideCycles true if 16-bit cycles work; if not, the driver uses 8-bit ones
 */
public record BoardInfo(int slot, BoardModel model, int pldRevision, List<Integer> jumpers, boolean wideCycles) {
    public BoardInfo {
        jumpers = List.copyOf(jumpers);
    }

    /** Returns the board's first I/O address. */
    public int address() {
        return Registers.addressOf(slot);
    }
}
