package io.tsadc.cli.selftest;

import static io.tsadc.cli.selftest.Probe.MILLISECOND;

import io.tsadc.hal.Board;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.internal.Registers;
import io.tsadc.hal.internal.TriggerTrial;
import java.util.Optional;

/** Finds what an ADC16's run bit does under the external trigger, and whether an edge starts the board. */
final class TriggerCheck {
    private static final String RUN_BIT = "trigger's run bit";
    private static final String EDGE = "external trigger";
    private static final String BUSY_INPUT = "digital input 0 has pulses: hold it steady, and run this again";

    private final Bus bus;
    private final Probe probe;
    private final Board board;
    private final Report report;
    private final Pacing pacing;

    TriggerCheck(Bus bus, Probe probe, Report report) {
        this.bus = bus;
        this.probe = probe;
        this.board = probe.board();
        this.report = report;
        this.pacing = Probe.pacing(board.info().model().defaultRange(), 1, MILLISECOND / 100);
    }

    /** Needs no wiring. */
    void runBit() {
        report.attempt(RUN_BIT, () -> {
            int edges = board.counter(0);
            if (waits()) {
                report.fact(RUN_BIT, "arms the board, and " + probe.undisturbed(this::readWhileArmed));
            } else if (board.counter(0) != edges) {
                report.leaveOpen(RUN_BIT, BUSY_INPUT);
            } else {
                report.fact(
                        RUN_BIT, "WARNING: starts the board at once, so the external trigger is refused: use a level");
            }
        });
    }

    private boolean waits() {
        board.configure(pacing);
        return new TriggerTrial(bus, board.info(), pacing).waits();
    }

    private Optional<String> readWhileArmed() {
        probe.arm(pacing);
        boolean set = (probe.readBack() & Registers.RUN) != 0;
        return stillWaits()
                ? Optional.of(set ? "reads as 1" : "reads as 0 until the edge, which the driver allows for")
                : Optional.empty();
    }

    private boolean stillWaits() {
        probe.clock().sleepNanos(Registers.SETTLE_NANOS);
        return probe.waitingWords() == 0;
    }

    /** Runs only if the owner agrees to it. */
    void edge(Dialogue dialogue, Owner owner) {
        report.attempt(EDGE, () -> {
            if (!waits()) {
                report.leaveOpen(EDGE, "skipped, since the board does not wait for it");
            } else if (!dialogue.agrees("Check the external trigger with a falling edge on digital input 0?")) {
                report.leaveOpen(EDGE, "skipped");
            } else {
                try {
                    awaitEdge(owner);
                } finally {
                    board.stop();
                }
            }
        });
    }

    private void awaitEdge(Owner owner) {
        int slot = board.info().slot();
        probe.arm(pacing);
        if (!stillWaits()) {
            report.leaveOpen(EDGE, BUSY_INPUT);
        } else if (!owner.giveEdge(slot)) {
            report.leaveOpen(EDGE, "skipped");
        } else if (stillWaits()) {
            report.problem(EDGE, "the edge did not start the board: check the wiring, or trigger on a level instead");
        } else {
            report.fact(EDGE, "the edge started the board");
        }
    }
}
