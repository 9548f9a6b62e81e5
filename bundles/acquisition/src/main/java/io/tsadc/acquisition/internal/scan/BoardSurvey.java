package io.tsadc.acquisition.internal.scan;

import io.tsadc.acquisition.internal.time.Timeline;
import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Calibration;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.TrialScan;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Feed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Measures a board before its first scan: whether its divider paces scans or groups, in what order its words come,
 * how long its converters take, and whether they reach a rate above their rating. A short capture could not show any
 * of these.
 */
final class BoardSurvey {
    static final int TRIES = 8;
    private static final long PERIOD_NANOS = 1_000_000;
    private static final int PERIOD_DIVIDER = 32_000;
    private static final long SPEED_TRIAL_NANOS = 1_500_000;
    static final int NEARLY_FULL_WORDS = Board.FIFO_WORDS - 4;
    private static final int SLOW_DIVIDER = Pacing.CLOCK_HZ / 2;
    private static final long FIRST_GROUP_NANOS = 100_000;

    /**
     * How a board scans.
     *
     * @param startsLate true if its first scan comes a period of the divider after the start, and not at once
     */
    record Finding(boolean perGroup, List<Integer> channelOrder, boolean startsLate) {}

    private record Key(BoardInfo board, int groups) {}

    private final Map<Key, Finding> findings = new HashMap<>();
    private final Map<BoardInfo, Double> maxGroupsPerSecond = new HashMap<>();
    private final Map<BoardInfo, ConversionTime> pairTimes = new HashMap<>();
    private final Calibration calibration;

    BoardSurvey(Calibration calibration) {
        this.calibration = calibration;
    }

    Finding examine(Board board, Pacing pacing) {
        Finding finding =
                findings.computeIfAbsent(new Key(board.info(), pacing.groups()), key -> measurePacing(board, pacing));
        if (pacing.aboveRated()) {
            // A board that was too slow is measured again, since it may have been exchanged.
            if (!maxGroupsPerSecond.containsKey(board.info()) || knownTooFast(board.info(), pacing)) {
                maxGroupsPerSecond.put(board.info(), measureSpeed(board, pacing.range()));
            }
            refuseIfKnownTooFast(board.info(), pacing);
        }
        return finding;
    }

    /** Throws for a rate that the board has been seen not to reach, without touching it. */
    void refuseIfKnownTooFast(BoardInfo board, Pacing pacing) {
        if (knownTooFast(board, pacing)) {
            throw new TsadcException(
                    ErrorCode.WRONG_RATE,
                    "board " + board.slot() + " does not reach " + Math.round(pacing.rateHz())
                            + " Hz on these channels: use at most its rated "
                            + board.model().ratedGroupsPerSecond() / pacing.groups() + " Hz");
        }
    }

    private boolean knownTooFast(BoardInfo board, Pacing pacing) {
        return pacing.aboveRated()
                && pacing.rateHz() * pacing.groups() > maxGroupsPerSecond.getOrDefault(board, Double.POSITIVE_INFINITY);
    }

    /** An ADC16's time is measured when a scan's delays first depend on it, unless a setting gives it. */
    ConversionTime conversionTime(Board board, Pacing pacing) {
        BoardInfo info = board.info();
        ConversionTime assumed = ConversionTime.assumed(info.model(), calibration);
        if (info.model() != BoardModel.ADC16 || calibration.adc16PairMicros() > 0 || pacing.groups() == 1) {
            return assumed;
        }
        if (!pairTimes.containsKey(info)) {
            ConversionTime.measure(board, pacing.range()).ifPresent(time -> pairTimes.put(info, time));
        }
        return pairTimes.getOrDefault(info, new ConversionTime(assumed.nanos(), true));
    }

    /** Has a board measured again after it has failed, since it may have been exchanged. */
    void forget(int slot) {
        findings.keySet().removeIf(key -> key.board().slot() == slot);
        maxGroupsPerSecond.keySet().removeIf(board -> board.slot() == slot);
        pairTimes.keySet().removeIf(board -> board.slot() == slot);
    }

    private static Finding measurePacing(Board board, Pacing wanted) {
        Pacing pacing = new Pacing(wanted.range(), wanted.groups(), PERIOD_DIVIDER, false, 1);
        int slot = board.info().slot();
        TsadcException failure = Feed.State.STUCK.failure(slot);
        // A stall can blur one trial, so that it fits both kinds of pacing.
        for (int i = 0; i < TRIES; i++) {
            TrialScan trial = board.trialScan(pacing, (pacing.groups() + 5) * PERIOD_NANOS);
            if (trial.words() == 0) {
                throw Feed.State.STUCK.failure(slot);
            }
            boolean perScan = fits(trial, pacing.wordsPerScan());
            boolean perGroup =
                    pacing.groups() > 1 && fits(trial, board.info().model().groupSize());
            if (perScan == perGroup) {
                failure = new TsadcException(
                        ErrorCode.WRONG_RATE,
                        "board " + slot + " gave " + trial.words() + " words in " + trial.minNanos() / 1000
                                + " us of a 1 kHz scan of " + pacing.wordsPerScan()
                                + " channels, which fits no known pacing: run tsadc selftest");
            } else if (coversEachChannel(trial.channelOrder(), pacing.wordsPerScan())) {
                return new Finding(perGroup, trial.channelOrder(), startsLate(board, pacing.range()));
            } else {
                failure = Feed.State.OUT_OF_STEP.failure(slot);
            }
        }
        throw failure;
    }

    private static boolean startsLate(Board board, Range range) {
        return board.trialScan(new Pacing(range, 1, SLOW_DIVIDER, false, 1), FIRST_GROUP_NANOS)
                        .words()
                == 0;
    }

    /** Allows for a first scan that comes at the start or a period after it. */
    private static boolean fits(TrialScan trial, int wordsPerPeriod) {
        double fewestPeriods = Math.floor(trial.minNanos() * (1 - Timeline.RATE_TOLERANCE) / PERIOD_NANOS - 0.1);
        double mostPeriods = Math.floor(trial.maxNanos() * (1 + Timeline.RATE_TOLERANCE) / PERIOD_NANOS) + 1;
        return trial.words() >= Math.min(NEARLY_FULL_WORDS, fewestPeriods * wordsPerPeriod)
                && trial.words() <= mostPeriods * wordsPerPeriod;
    }

    private static boolean coversEachChannel(List<Integer> order, int channels) {
        return order.stream()
                .sorted()
                .toList()
                .equals(IntStream.range(0, channels).boxed().toList());
    }

    /** Returns the most groups a second that a free-running board can have made. */
    private static double measureSpeed(Board board, Range range) {
        for (int i = 0; i < TRIES; i++) {
            TrialScan trial = board.trialScan(new Pacing(range, 1, 0, false, 1), SPEED_TRIAL_NANOS);
            if (trial.words() < NEARLY_FULL_WORDS) {
                return ((double) trial.words() / range.model().groupSize() + 1) * 1e9 / (double) trial.minNanos();
            }
        }
        // Too busy a host to tell; the check during the scan remains.
        return Double.POSITIVE_INFINITY;
    }
}
