package io.tsadc.cli.selftest;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.Bus;
import io.tsadc.hal.BusCost;
import java.util.stream.Collectors;

/** Reports a board's identity, and the cost of the cycles that reach it. */
final class BusCheck {
    private BusCheck() {}

    static void run(Bus bus, BoardInfo board, Report report) {
        report.fact(
                "identity", "at 0x" + Integer.toHexString(board.address()) + ", PLD revision " + board.pldRevision());
        String fitted = board.jumpers().stream().map(jumper -> "JP" + jumper).collect(Collectors.joining(", "));
        int jumperSlot =
                (board.jumpers().contains(1) ? 1 : 0) + (board.jumpers().contains(2) ? 2 : 0);
        report.fact(
                "jumpers",
                (fitted.isEmpty() ? "none" : fitted)
                        + (jumperSlot == board.slot() ? "" : ", which were expected to give slot " + jumperSlot));
        if (board.wideCycles()) {
            report.fact("16-bit cycles", "work");
        } else {
            report.fact(
                    "16-bit cycles",
                    (board.jumpers().contains(3) ? "fail although JP3 is fitted" : "need JP3, which is not fitted")
                            + "; the driver uses 8-bit cycles, two for each word");
        }
        BusCost cost = bus.cost();
        report.fact(
                "bus cycle",
                cost.equals(BusCost.NONE)
                        ? "takes no time"
                        : Report.decimal(cost.cycleNanos() / 1000, 2) + " us; a FIFO word takes "
                                + Report.decimal(cost.wordNanos(board) / 1000, 2) + " us with "
                                + (board.wideCycles() ? 16 : 8) + "-bit cycles");
    }
}
