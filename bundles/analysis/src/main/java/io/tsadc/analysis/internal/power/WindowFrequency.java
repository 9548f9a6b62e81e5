package io.tsadc.analysis.internal.power;

/**
 * The frequency over the cycles that end in one window. Cycles that could not be followed are not in it, so it is NaN
 * if they are enough to hide what the supply did.
 */
final class WindowFrequency {
    // The two edges of a short dip spoil fewer cycles in a row.
    private static final int LOST_RUN = 8;
    private static final double MOST_LOST_SHARE = 0.02;
    private static final double LEAST_FOLLOWED_SHARE = 1 / 3.0;

    private int alternatingCycles;
    private int followedCycles;
    private int lostCycles;
    private int run;
    private double followedSeconds;
    private double lowestHz;
    private double highestHz;

    void beginWindow() {
        alternatingCycles = 0;
        followedCycles = 0;
        lostCycles = 0;
        followedSeconds = 0;
        lowestHz = Double.POSITIVE_INFINITY;
        highestHz = 0;
    }

    /** Takes a cycle's frequency, and the same without what a jump in phase adds. Either is NaN if it is not known. */
    void add(boolean alternates, double hz, double smoothHz) {
        alternatingCycles += alternates ? 1 : 0;
        run = alternates && Double.isNaN(hz) ? Math.min(LOST_RUN, run + 1) : 0;
        lostCycles += run == LOST_RUN ? 1 : 0;
        if (!Double.isNaN(hz)) {
            followedCycles++;
            followedSeconds += 1 / hz;
        }
        if (!Double.isNaN(smoothHz)) {
            lowestHz = Math.min(lowestHz, smoothHz);
            highestHz = Math.max(highestHz, smoothHz);
        }
    }

    boolean alternated() {
        return alternatingCycles > 0;
    }

    /** Whether the fundamental was lost for longer than a dip's edges explain, and for over 2 % of the window. */
    boolean wasLost() {
        return lostCycles > MOST_LOST_SHARE * alternatingCycles;
    }

    double hz() {
        return wasLost() || followedCycles < LEAST_FOLLOWED_SHARE * alternatingCycles
                ? Double.NaN
                : followedCycles / followedSeconds;
    }

    double lowestHz() {
        return lostCycles > 0 ? Double.NaN : Math.min(lowestHz, hz());
    }

    double highestHz() {
        return lostCycles > 0 ? Double.NaN : Math.max(highestHz, hz());
    }
}
