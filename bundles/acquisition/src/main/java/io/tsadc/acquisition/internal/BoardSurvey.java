package io.tsadc.acquisition.internal;

import io.tsadc.hal.Board;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BoardModel;
import io.tsadc.hal.Bus;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.Pacing;
import io.tsadc.hal.Range;
import io.tsadc.hal.TrialScan;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.drain.Feed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Measures a board before its first scan: whether its divider paces scans or groups, in what order its words come,
 * how long its converters take, and whether they reach a rate above their rating. A short capture could not show any
 * of these.
 */
final class BoardSurvey {
    private static final int TRIES = 8;
    private static final long PERIOD_NANOS = 1_000_000;
    private static final int PERIOD_DIVIDER = 32_000;
    private static final long SPEED_TRIAL_NANOS = 1_500_000;
    private static final int NEARLY_FULL_WORDS = Board.FIFO_WORDS - 4;

    private static final double ADC24_QUAD_NANOS = 1000;
    private static final double FAST_PAIR_NANOS = 9000;
    private static final double RATED_PAIR_NANOS = 10_000;
    // Seven pairs apart, half of this is 0.04 degrees at 1 kHz.
    private static final double PAIR_BOUNDS_NANOS = 30;
    private static final long PAIR_TRIAL_NANOS = 1_800_000;
    // Each trial ends at another point within a pair, and so bounds it from another side.
    private static final long PAIR_TRIAL_STAGGER_NANOS = 3500;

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
    private final Map<BoardInfo, Double> pairNanos = new HashMap<>();
    private final Bus bus;

    BoardSurvey(Bus bus) {
        this.bus = bus;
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

    /** Returns the time of one conversion for a board that has not been measured. */
    static double assumedGroupNanos(Bus bus, BoardInfo board) {
        if (board.model() == BoardModel.ADC24) {
            return ADC24_QUAD_NANOS;
        }
        double setMicros = bus.calibration().adc16PairMicros();
        return setMicros > 0 ? 1000 * setMicros : FAST_PAIR_NANOS;
    }

    /** Returns the time of one conversion. An ADC16's is measured when a scan's delays first depend on it. */
    double groupNanos(Board board, Pacing pacing) {
        BoardInfo info = board.info();
        boolean unknown = info.model() == BoardModel.ADC16 && bus.calibration().adc16PairMicros() == 0;
        if (unknown && pacing.groups() > 1 && !pairNanos.containsKey(info)) {
            measurePair(board, pacing.range()).ifPresent(nanos -> pairNanos.put(info, nanos));
        }
        return pairNanos.getOrDefault(info, assumedGroupNanos(bus, info));
    }

    /** Counts the pairs of a free-running board. It gives nothing if the host is too busy to tell 9 us from 10. */
    private static OptionalDouble measurePair(Board board, Range range) {
        double least = 0;
        double most = Double.POSITIVE_INFINITY;
        for (int i = 0; i < TRIES && most - least > PAIR_BOUNDS_NANOS; i++) {
            TrialScan trial = board.trialScan(freeRunning(range), PAIR_TRIAL_NANOS + i * PAIR_TRIAL_STAGGER_NANOS);
            int pairs = trial.words() / 2;
            if (pairs > 0 && trial.words() < NEARLY_FULL_WORDS) {
                least = Math.max(least, (double) trial.minNanos() / (pairs + 1));
                most = Math.min(most, (double) trial.maxNanos() / pairs);
            }
        }
        if (most - least >= RATED_PAIR_NANOS - FAST_PAIR_NANOS) {
            return OptionalDouble.empty();
        }
        // A documented time that fits is preferred, so that the delays are the same after each start.
        for (double documented : new double[] {FAST_PAIR_NANOS, RATED_PAIR_NANOS}) {
            if (least <= documented && documented <= most) {
                return OptionalDouble.of(documented);
            }
        }
        return OptionalDouble.of(Math.rint((least + most) / 2));
    }

    private static Pacing freeRunning(Range range) {
        return new Pacing(range, 1, 0, false, 1);
    }

    /** Has a board measured again after it has failed, since it may have been exchanged. */
    void forget(int slot) {
        findings.keySet().removeIf(key -> key.board().slot() == slot);
        maxGroupsPerSecond.keySet().removeIf(board -> board.slot() == slot);
        pairNanos.keySet().removeIf(board -> board.slot() == slot);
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
            TrialScan trial = board.trialScan(freeRunning(range), SPEED_TRIAL_NANOS);
            if (trial.words() < NEARLY_FULL_WORDS) {
                return ((double) trial.words() / range.model().groupSize() + 1) * 1e9 / (double) trial.minNanos();
            }
        }
        // Too busy a host to tell; the check during the scan remains.
        return Double.POSITIVE_INFINITY;
    }
}
