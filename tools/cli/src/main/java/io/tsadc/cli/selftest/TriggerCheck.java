package io.tsadc.cli.selftest;

import static io.tsadc.cli.selftest.Probe.MILLISECOND;

import io.tsadc.hal.Board;
import io.tsadc.hal.Bus;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.internal.Registers;
import io.tsadc.hal.internal.TriggerTrial;
import java.util.Optional;

/** Finds what an ADC16's run bit does under the external trigger, and with which bits an edge starts the board. */
final class TriggerCheck {
    private static final String RUN_BIT = "trigger's run bit";
    private static final String EDGE = "external trigger";
    private static final String BUSY_INPUT = "digital input 0 has pulses: hold it steady, and run this again";
    private static final int DRIVERS_BITS = Registers.RUN | Registers.EXTERNAL_TRIGGER;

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
        probe.arm(pacing, DRIVERS_BITS);
        boolean set = (probe.readBack() & Registers.RUN) != 0;
        return stillWaits()
                ? Optional.of(set ? "reads as 1" : "reads as 0 until the edge, which the driver allows for")
                : Optional.empty();
    }

    private boolean stillWaits() {
        probe.clock().sleepNanos(Registers.SETTLE_NANOS);
        return probe.waitingWords() == 0;
    }

    /** Runs only if the owner agrees to it, and ends when the owner skips an edge. */
    void edge(Dialogue dialogue, Owner owner) {
        report.attempt(EDGE, () -> {
            if (!dialogue.agrees("Check the external trigger with three falling edges on digital input 0?")) {
                report.leaveOpen(EDGE, "skipped");
                return;
            }
            try {
                // The manual starts a board by the run bit or by the edge, and does not say which bit 9 selects.
                if (asTheDriverArms(owner) && withRunBitClear("edge, bit 9 alone", Registers.EXTERNAL_TRIGGER, owner)) {
                    withRunBitClear("edge, neither bit", 0, owner);
                }
            } finally {
                board.stop();
            }
        });
    }

    /** Returns whether further edges are worth trying. */
    private boolean asTheDriverArms(Owner owner) {
        if (!waits()) {
            report.leaveOpen(EDGE, "skipped, since the board does not wait for it with the run bit set");
            return true;
        }
        probe.arm(pacing, DRIVERS_BITS);
        if (!stillWaits()) {
            report.leaveOpen(EDGE, BUSY_INPUT);
            return false;
        } else if (!owner.giveEdge(board.info().slot())) {
            report.leaveOpen(EDGE, "skipped");
            return false;
        } else if (stillWaits()) {
            report.problem(EDGE, "the edge did not start the board: check the wiring, or trigger on a level instead");
        } else {
            report.fact(EDGE, "the edge started the board");
        }
        return true;
    }

    /** Returns whether further edges are worth trying. */
    private boolean withRunBitClear(String name, int bits, Owner owner) {
        int edges = board.counter(0);
        probe.arm(pacing, bits);
        if (!stillWaits()) {
            report.leaveOpen(name, board.counter(0) == edges ? "the board starts without an edge" : BUSY_INPUT);
        } else if (!owner.giveEdge(board.info().slot())) {
            report.leaveOpen(name, "skipped");
            return false;
        } else if (!stillWaits()) {
            report.fact(
                    name,
                    "WARNING: an edge starts the board with the run bit clear, which the driver does not use:"
                            + " trigger on a level, and pass this report on to tsadc's maintainers");
        } else if (board.counter(0) == edges) {
            report.leaveOpen(name, "counter 0 saw no edge: check the wiring");
        } else {
            report.fact(name, "the board stays still, as assumed");
        }
        return true;
    }
}
