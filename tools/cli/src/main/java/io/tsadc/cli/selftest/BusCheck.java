package io.tsadc.cli.selftest;

import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.Bus;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;

/** Reads a board's identity, and times the cycles that reach it. */
final class BusCheck {
    private static final int BATCHES = 20;
    private static final int CYCLES_PER_BATCH = 500;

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
                            + "; the driver uses 8-bit cycles, at twice the bus load");
        }
        report.fact(
                "bus cycle",
                micros(bus, bus::read8, board) + " us with 8 bits"
                        + (board.wideCycles() ? ", " + micros(bus, bus::read16, board) + " us with 16" : ""));
    }

    /** Takes the best batch, since the others include the compiler's warm-up or another process. */
    private static String micros(Bus bus, IntConsumer read, BoardInfo board) {
        long bestNanos = Long.MAX_VALUE;
        for (int batch = 0; batch < BATCHES; batch++) {
            long startNanos = bus.clock().nanos();
            for (int i = 0; i < CYCLES_PER_BATCH; i++) {
                read.accept(board.address());
            }
            bestNanos = Math.min(bestNanos, bus.clock().nanos() - startNanos);
        }
        return Report.decimal((double) bestNanos / CYCLES_PER_BATCH / 1000, 2);
    }
}
