package io.tsadc.acquisition.internal.scan;

import io.tsadc.acquisition.internal.admission.CheckedRequest;
import io.tsadc.hal.Pacing;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the one scan that serves all streams of a board. It depends on which they are, and not on their order. */
public final class CommonScan {
    private CommonScan() {}

    /** Returns a scan that every request fits, if the board can make one. */
    public static Optional<ScanSetup> of(List<CheckedRequest> requests) {
        if (requests.isEmpty()) {
            return Optional.empty();
        }
        ScanSetup fastest = requests.stream()
                .map(CheckedRequest::ownScan)
                .max(Comparator.comparingDouble(ScanSetup::nominalHz))
                .orElseThrow();
        // Most often the fastest stream's own scan will do, with the channels of the widest.
        return scanAt(fastest.nominalHz(), fastest, requests).or(() -> {
            double multipleHz = requests.stream()
                    .mapToDouble(checked -> checked.request().rateHz())
                    .sorted()
                    .reduce(CommonScan::leastCommonMultiple)
                    .orElseThrow();
            return scanAt(CheckedRequest.multipleAtLeast(multipleHz, fastest.nominalHz()), fastest, requests);
        });
    }

    private static Optional<ScanSetup> scanAt(double scanHz, ScanSetup like, List<CheckedRequest> requests) {
        Pacing widest = requests.stream()
                .map(checked -> checked.ownScan().pacing())
                .max(Comparator.comparingInt(Pacing::groups))
                .orElseThrow();
        if (scanHz > (double) like.board().model().maxGroupsPerSecond() / widest.groups()) {
            return Optional.empty();
        }
        return Optional.of(ScanSetup.of(like.board(), widest.range(), widest.wordsPerScan() - 1, scanHz))
                .filter(scan -> requests.stream().allMatch(checked -> checked.fits(scan)));
    }

    /** Tries the denominators of the continued fraction of the rates' ratio, until one makes that ratio whole. */
    private static double leastCommonMultiple(double firstHz, double secondHz) {
        double ratio = firstHz / secondHz;
        double rest = ratio;
        double factorBefore = 0;
        double factor = 1;
        while (!CheckedRequest.isWhole(factor * ratio) && factor * firstHz < Pacing.CLOCK_HZ) {
            rest = 1 / (rest - Math.floor(rest));
            double next = Math.floor(rest) * factor + factorBefore;
            factorBefore = factor;
            factor = next;
        }
        return factor * firstHz;
    }
}
