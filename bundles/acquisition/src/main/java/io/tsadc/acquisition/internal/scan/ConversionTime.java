package io.tsadc.acquisition.internal.scan;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.TrialScan;
import java.util.Optional;

/**
 * What a board takes to convert a pair or a quad, which sets the delays of its channels.
 *
 * @param approximate true if a trial was made, and left it open by more than 0.1 us
 */
record ConversionTime(double nanos, boolean approximate) {
    private static final double ADC24_NANOS = 1000;
    private static final double FAST_PAIR_NANOS = 9000;
    private static final double RATED_PAIR_NANOS = 10_000;
    // Seven pairs apart, half of this is 0.04 degrees at 1 kHz.
    private static final double WANTED_BOUNDS_NANOS = 30;
    private static final double APPROXIMATE_BOUNDS_NANOS = 100;
    private static final long TRIAL_NANOS = 1_800_000;
    // Each trial ends at another point within a pair, and so bounds it from another side.
    private static final long STAGGER_NANOS = 3500;

    /** Returns the time for a board that has not been measured. */
    static ConversionTime assumed(BoardModel model, Calibration calibration) {
        double pairNanos = calibration.adc16PairMicros() > 0 ? 1000 * calibration.adc16PairMicros() : FAST_PAIR_NANOS;
        return new ConversionTime(model == BoardModel.ADC24 ? ADC24_NANOS : pairNanos, false);
    }

    /** Counts the pairs of a free-running ADC16. It gives nothing if the host is too busy to tell 9 us from 10. */
    static Optional<ConversionTime> measure(Board board, Range range) {
        double least = 0;
        double most = Double.POSITIVE_INFINITY;
        for (int i = 0; i < BoardSurvey.TRIES && most - least > WANTED_BOUNDS_NANOS; i++) {
            TrialScan trial = board.trialScan(new Pacing(range, 1, 0, false, 1), TRIAL_NANOS + i * STAGGER_NANOS);
            int pairs = trial.words() / 2;
            if (pairs > 0 && trial.words() < BoardSurvey.NEARLY_FULL_WORDS) {
                least = Math.max(least, (double) trial.minNanos() / (pairs + 1));
                most = Math.min(most, (double) trial.maxNanos() / pairs);
            }
        }
        if (most - least >= RATED_PAIR_NANOS - FAST_PAIR_NANOS) {
            return Optional.empty();
        }
        double nanos = Math.rint((least + most) / 2);
        // A documented time that fits is preferred, so that the delays are the same after each start.
        for (double documented : new double[] {FAST_PAIR_NANOS, RATED_PAIR_NANOS}) {
            nanos = least <= documented && documented <= most ? documented : nanos;
        }
        return Optional.of(new ConversionTime(nanos, most - least > APPROXIMATE_BOUNDS_NANOS));
    }
}
