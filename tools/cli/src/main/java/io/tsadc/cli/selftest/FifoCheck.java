package io.tsadc.cli.selftest;

import static io.tsadc.cli.selftest.Probe.MILLISECOND;

import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Pacing;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds how the FIFO and the configuration register behave. The driver copes with every answer but a wrong tag. */
final class FifoCheck {
    private final Probe probe;
    private final BoardModel model;
    private final Report report;

    FifoCheck(Probe probe, Report report) {
        this.probe = probe;
        this.model = probe.board().info().model();
        this.report = report;
    }

    void run() {
        report.attempt("word order", this::wordOrder);
        report.attempt("stop", this::stop);
        report.attempt("read-back", this::readBack);
        if (model == BoardModel.ADC24) {
            report.attempt("bits 15:12", this::highBits);
        }
    }

    private void wordOrder() {
        Pacing pacing = Probe.pacing(model.defaultRange(), model.channels() / model.groupSize(), MILLISECOND);
        List<Integer> order = probe.board().trialScan(pacing, 12 * MILLISECOND).channelOrder();
        List<Integer> rising = IntStream.range(0, model.channels()).boxed().toList();
        if (order.equals(rising)) {
            report.fact("word order", "channels 0 to " + (model.channels() - 1) + " in turn");
        } else if (order.stream().sorted().toList().equals(rising)) {
            report.fact("word order", order + ", which the driver follows by itself");
        } else {
            report.problem(
                    "word order", "a scan gave the channels " + order + ", not each once: check the board's seating");
        }
    }

    private void stop() {
        report.fact("stop", probe.undisturbed(this::wordsAtAStop));
    }

    private Optional<String> wordsAtAStop() {
        long periodNanos = 50 * MILLISECOND;
        Pacing pacing = Probe.pacing(model.defaultRange(), 1, periodNanos);
        int before = 2 * pacing.wordsPerScan();
        Probe.Arrival arrival = probe.awaitWords(before, probe.start(pacing));
        probe.halt(pacing);
        if (probe.clock().nanos() - arrival.afterNanos() > periodNanos / 2) {
            return Optional.empty();
        }
        int after = probe.waitingWords();
        boolean emptied = after < before;
        boolean lateGroup = after > (emptied ? 0 : before);
        return Optional.of(
                (emptied ? "empties the FIFO" : "keeps the FIFO") + (lateGroup ? ", and one more group arrives" : ""));
    }

    private void readBack() {
        Pacing pacing = Probe.pacing(model.defaultRange(), 4, MILLISECOND);
        probe.board().configure(pacing);
        boolean whole = probe.readBack() == (pacing.configWord() & 0xFF);
        report.fact(
                "read-back",
                whole ? "the configuration reads as written" : "only part of the configuration reads back");
    }

    private void highBits() {
        probe.start(Probe.pacing(model.defaultRange(), 1, MILLISECOND));
        boolean junk = Arrays.stream(probe.read(64)).anyMatch(word -> word > 0xFFF);
        probe.board().stop();
        report.fact("bits 15:12", junk ? "not zero, which the driver masks" : "zero");
    }
}
