package io.tsadc.cli.selftest;

import static io.tsadc.cli.selftest.Probe.MILLISECOND;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Pacing;
import java.util.Optional;

/** Times a board against the host's clock. */
final class PacingCheck {
    private static final long PERIOD_NANOS = 10 * MILLISECOND;
    private static final long MEASURED_NANOS = 400 * MILLISECOND;
    private static final double PACING_CERTAINTY = 0.02;
    private static final double TOLERANCE = 0.02;

    private final Probe probe;
    private final BoardModel model;
    private final Report report;

    PacingCheck(Probe probe, Report report) {
        this.probe = probe;
        this.model = probe.board().info().model();
        this.report = report;
    }

    void run() {
        report.attempt("pacing", this::pacing);
        report.attempt("first scan", this::firstScan);
    }

    private void pacing() {
        double rateHz = probe.undisturbed(this::scansPerSecond);
        double ratio = rateHz * PERIOD_NANOS / 1e9;
        String measured =
                "a divider for 100 Hz gave " + Report.decimal(rateHz, 1) + " scans/s of two groups (within 1 %)";
        if (Math.abs(ratio - 1) < TOLERANCE) {
            report.fact("pacing", "per scan; " + measured);
        } else if (Math.abs(2 * ratio - 1) < TOLERANCE) {
            report.fact("pacing", "per group, which the driver corrects by itself; " + measured);
        } else {
            report.problem("pacing", measured + ", which is neither 100 nor 50: check the host's clock");
        }
    }

    private Optional<Double> scansPerSecond() {
        Pacing pacing = Probe.pacing(model.defaultRange(), 2, PERIOD_NANOS);
        int scanWords = pacing.wordsPerScan();
        Probe.Arrival first = probe.awaitWords(2 * scanWords, probe.start(pacing));
        probe.clock().sleepNanos(MEASURED_NANOS);
        long countedNanos = probe.clock().nanos();
        int scans = probe.waitingWords() / scanWords + 2;
        if (scans * scanWords >= Board.FIFO_WORDS) {
            return Optional.empty();
        }
        return probe.awaitWords(scans * scanWords, countedNanos)
                .nanosSince(first, PACING_CERTAINTY)
                .map(nanos -> (scans - 2) * 1e9 / nanos);
    }

    private void firstScan() {
        long periodNanos = 200 * MILLISECOND;
        boolean atOnce = probe.undisturbed(() -> {
            long startNanos = probe.start(Probe.pacing(model.defaultRange(), 1, periodNanos));
            probe.clock().sleepNanos(MILLISECOND);
            boolean scanned = probe.waitingWords() > 0;
            boolean inTime = probe.clock().nanos() - startNanos < periodNanos / 2;
            probe.awaitWords(1, startNanos);
            return inTime ? Optional.of(scanned) : Optional.empty();
        });
        report.fact("first scan", atOnce ? "at the start" : "one period after the start");
    }
}
