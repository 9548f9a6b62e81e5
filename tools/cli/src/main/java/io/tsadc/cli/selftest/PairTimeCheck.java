package io.tsadc.cli.selftest;

import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;

/** Measures an ADC16's time from one pair to the next, from which the channels' delays follow. */
final class PairTimeCheck {
    private static final BoardModel MODEL = BoardModel.ADC16;
    private static final String NAME = "converters";
    private static final String PROPERTY = "adc16.pair.us";
    private static final int TRIALS = 40;
    // Whole scans of eight pairs, which together fit the FIFO.
    private static final int UNTIMED_PAIRS = 16;
    private static final int TIMED_PAIRS = 224;
    // Enough to tell 9 us from 10.
    private static final double MAX_ERROR_MICROS = 0.4;
    // Over seven pairs, this is a tenth of a degree at 1 kHz.
    private static final double GOOD_ERROR_MICROS = 0.04;

    private final Probe probe;
    private final double assumedMicros;
    private final Report report;

    PairTimeCheck(Probe probe, Calibration assumed, Report report) {
        this.probe = probe;
        this.assumedMicros = assumed.adc16PairMicros();
        this.report = report;
    }

    void run() {
        report.attempt(NAME, this::measure);
    }

    /** Each trial bounds the time from both sides. A stall only loosens its bounds, so the tightest ones count. */
    private void measure() {
        Pacing freeRunning = Probe.pacing(MODEL.defaultRange(), MODEL.channels() / MODEL.groupSize(), 0);
        double leastNanos = 0;
        double mostNanos = Double.MAX_VALUE;
        for (int i = 0; i < TRIALS; i++) {
            Probe.Arrival first = probe.awaitWords(2 * UNTIMED_PAIRS, probe.start(freeRunning));
            Probe.Arrival last = probe.awaitWords(2 * (UNTIMED_PAIRS + TIMED_PAIRS), first.afterNanos());
            leastNanos = Math.max(leastNanos, last.leastNanosSince(first));
            mostNanos = Math.min(mostNanos, last.mostNanosSince(first));
        }
        probe.board().stop();
        double errorMicros = Math.abs(mostNanos - leastNanos) / 2 / TIMED_PAIRS / 1000;
        if (errorMicros > MAX_ERROR_MICROS) {
            throw new TsadcException(
                    ErrorCode.TIMED_OUT,
                    "no clear result in " + TRIALS + " tries: run it again while the host is idle");
        }
        judge((leastNanos + mostNanos) / 2 / TIMED_PAIRS / 1000, errorMicros);
    }

    private void judge(double micros, double errorMicros) {
        double betweenMicros = 2e6 / (MODEL.maxGroupsPerSecond() + MODEL.ratedGroupsPerSecond());
        String value = Report.decimal(micros, 2);
        String finding = (micros < betweenMicros ? "faster than rated" : "no faster than rated") + "; " + value
                + " us a pair (within " + Report.decimal(Math.ceil(errorMicros * 100) / 100, 2) + ")";
        if (assumedMicros == 0) {
            report.fact(
                    NAME,
                    errorMicros > GOOD_ERROR_MICROS
                            ? finding + ", which is too uncertain for " + PROPERTY
                            : finding + "; you may set " + PROPERTY + "=" + value + " for the channels' delays");
        } else if (Math.abs(assumedMicros - micros) > errorMicros + GOOD_ERROR_MICROS) {
            report.correction(NAME, finding + ", not " + Text.number(assumedMicros), PROPERTY, value);
        } else {
            report.fact(NAME, finding + ", as " + PROPERTY + " says");
        }
    }
}
