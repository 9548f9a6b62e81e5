package io.tsadc.acquisition.internal.admission;

import io.tsadc.acquisition.internal.scan.ScanSetup;
import io.tsadc.hal.BoardInfo;
import io.tsadc.hal.BusCost;
import io.tsadc.hal.ErrorCode;
import io.tsadc.hal.TsadcException;
import io.tsadc.hal.config.Text;
import java.util.Collection;
import java.util.List;

/**
 * What all boards together may scan: no more words than the budget, and no more than one thread can read.
 */
public record BusCapacity(int budgetWordsPerSecond, BusCost cost) {
    // The drain also reads the status and the run bit, three times for a quarter of a FIFO.
    private static final double READS_PER_WORD = 1 + 3.0 / 128;
    private static final double WARNING_SHARE = 0.5;
    // The native drain holds itself under 0.8 of a core, and needs some of that to catch up after a delay.
    private static final double MAX_SHARE = 0.75;

    public static double wordsPerSecond(Collection<ScanSetup> scans) {
        return scans.stream().mapToDouble(ScanSetup::wordsPerSecond).sum();
    }

    /** Returns the part of a core that the drain spends in bus cycles. */
    public double drainShare(Collection<ScanSetup> scans) {
        return scans.stream()
                .mapToDouble(scan -> scan.wordsPerSecond() * secondsPerWord(scan.board()))
                .sum();
    }

    private double secondsPerWord(BoardInfo board) {
        return READS_PER_WORD * cost.wordNanos(board) / 1e9;
    }

    public boolean carries(Collection<ScanSetup> scans) {
        return wordsPerSecond(scans) <= budgetWordsPerSecond && drainShare(scans) <= MAX_SHARE;
    }

    /** Returns the most that a board may give when it is alone. */
    public double maxWordsPerSecond(BoardInfo board) {
        return Math.min(budgetWordsPerSecond, wordsPerSecondOfDrain(board, List.of()));
    }

    private double wordsPerSecondOfDrain(BoardInfo board, List<ScanSetup> others) {
        return (MAX_SHARE - drainShare(others)) / secondsPerWord(board);
    }

    public List<String> warnings(Collection<ScanSetup> scans) {
        double share = drainShare(scans);
        return share <= WARNING_SHARE
                ? List.of()
                : List.of("reading the boards takes " + Math.round(100 * share)
                        + " % of a core, which leaves little for anything else:"
                        + " lower the rates, or scan fewer channels");
    }

    /** Throws unless the bus carries a request's scan beside those of the other boards. */
    public void require(ScanSetup scan, List<ScanSetup> others, CheckedRequest checked) {
        double otherWords = wordsPerSecond(others);
        double byBudget = budgetWordsPerSecond - otherWords;
        double byDrain = wordsPerSecondOfDrain(scan.board(), others);
        if (scan.wordsPerSecond() <= Math.min(byBudget, byDrain)) {
            return;
        }
        double askedHz = scan.nominalHz() / scan.pacing().stride();
        double maxHz = Math.min(byBudget, byDrain) / scan.pacing().wordsPerScan();
        boolean shared = scan.wordsPerSecond() > checked.ownScan().wordsPerSecond();
        String limit = byBudget <= byDrain
                ? "bus.budget is " + budgetWordsPerSecond
                : "a word takes " + Text.number(Math.round(cost.wordNanos(scan.board())) / 1000.0)
                        + " us on this bus, so the drain can read only " + Math.round(byDrain + otherWords);
        String remedy = shared
                ? "this scan also serves the board's other streams, so use their channels and a whole fraction of"
                        + " their rate"
                : lowerRate(checked, maxHz);
        throw new TsadcException(
                others.isEmpty() && !shared ? ErrorCode.BAD_PARAMETER : ErrorCode.BUSY,
                "scanning channels 0 to " + scan.highestChannel() + " at " + Text.number(askedHz) + " Hz takes "
                        + Math.round(scan.wordsPerSecond()) + " words/s"
                        + (others.isEmpty() ? "" : " and other boards take " + Math.round(otherWords))
                        + ", but " + limit + ": " + remedy + (byBudget <= byDrain ? ", or raise the budget" : ""));
    }

    private static String lowerRate(CheckedRequest checked, double maxHz) {
        if (maxHz < 1) {
            return "slow the other boards";
        }
        double rateHz = checked.request().rateHz();
        if (!checked.filtered()) {
            return "lower the rate to " + (long) maxHz + " Hz";
        }
        return maxHz < 2 * rateHz
                ? "lower the rate to " + Text.number(Math.floor(maxHz) / 2) + " Hz and scan at twice that"
                : "lower the scan rate to " + Text.number(Math.floor(maxHz / rateHz) * rateHz) + " Hz";
    }
}
