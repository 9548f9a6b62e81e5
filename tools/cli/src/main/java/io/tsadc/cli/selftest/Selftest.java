package io.tsadc.cli.selftest;

import io.tsadc.acquisition.Acquisition;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import java.util.List;
import java.util.stream.IntStream;

/** The order of the checks: first all that need nobody, then the guided steps. */
final class Selftest {
    private Selftest() {}

    static void run(Bus bus, Acquisition engine, Dialogue dialogue, Owner owner, Report report) {
        List<Board> boards = Board.probeAll(bus);
        if (boards.isEmpty()) {
            report.problem(
                    "boards", "none answers at 0x100, 0x120, 0x140 or 0x160: check -m, the seating and the power");
            return;
        }
        report.fact(
                "boards",
                String.join(
                        ", ",
                        IntStream.range(0, Board.SLOTS)
                                .mapToObj(slot -> slot + ": "
                                        + boards.stream()
                                                .map(Board::info)
                                                .filter(info -> info.slot() == slot)
                                                .map(info -> info.model().name())
                                                .findAny()
                                                .orElse("none"))
                                .toList()));
        for (Board board : boards) {
            BoardInfo info = board.info();
            Probe probe = new Probe(bus, board);
            report.section(title(info));
            report.attempt("bus cycle", () -> BusCheck.run(bus, info, report));
            new PacingCheck(probe, report).run();
            new FifoCheck(probe, report).run();
            if (info.model() == BoardModel.ADC16) {
                new PairTimeCheck(probe, bus.calibration(), report).run();
                new TriggerCheck(bus, probe, report).runBit();
            }
            report.attempt("highest rate", () -> new RateCheck(engine, bus, info).run(report));
        }
        for (Board board : boards) {
            report.section(title(board.info()) + ", with a 1.5 V cell and a voltmeter");
            new GuidedSteps(engine, new Probe(bus, board), dialogue, owner, report).run();
        }
        for (Board board : boards) {
            if (board.info().model() == BoardModel.ADC16) {
                report.section(title(board.info()) + ", with a trigger source");
                new TriggerCheck(bus, new Probe(bus, board), report).edge(dialogue, owner);
            }
        }
    }

    private static String title(BoardInfo board) {
        return "Board " + board.slot() + " (" + board.model() + ")";
    }
}
