package io.tsadc.analysis.internal.vibration;

import io.tsadc.hal.config.Text;
import java.util.List;

/** The frequencies that a window can measure, and what to change for one that it cannot. */
record Coverage(int samples, double rateHz) {
    // With fewer cycles, a tone overlaps its own mirror image and its harmonics.
    private static final int LEAST_CYCLES = 3;
    // The filter of scan.hz is flat up to the rate divided by this.
    private static final double RATE_PER_HZ = 2.5;
    // The true rate may lie a little beside the one that was asked for.
    private static final double SLACK = 0.995;

    boolean resolves(double hz) {
        return hz * samples / rateHz >= LEAST_CYCLES * SLACK;
    }

    boolean reaches(double hz) {
        return hz <= rateHz / 2;
    }

    boolean inPassband(double hz) {
        return RATE_PER_HZ * hz * SLACK <= rateHz;
    }

    /** Refuses frequencies beyond the window, and names a rate and a length that together would do. */
    void require(double lowestHz, double highestHz) {
        double goodRateHz = reaches(highestHz) ? rateHz : Math.ceil(RATE_PER_HZ * highestHz);
        String goodSamples = Text.number(Math.ceil(LEAST_CYCLES * goodRateHz / lowestHz));
        if (!reaches(highestHz)) {
            throw new IllegalArgumentException(rounded(highestHz) + " Hz is above half the rate of " + rounded(rateHz)
                    + " Hz; use rate.hz=" + Text.number(goodRateHz) + " with samples=" + goodSamples + " or more");
        }
        if (!resolves(lowestHz)) {
            throw new IllegalArgumentException("a window of " + samples + " samples holds fewer than " + LEAST_CYCLES
                    + " cycles of " + rounded(lowestHz) + " Hz; use samples=" + goodSamples + " or more");
        }
    }

    /** Advice for a band that ends close to half the rate. */
    List<String> warnings(double highestHz) {
        return inPassband(highestHz)
                ? List.of()
                : List.of("the band reaches above 0.4 times the rate, where aliases arrive first and scan.hz weakens"
                        + " the signal; raise rate.hz to " + Text.number(Math.ceil(RATE_PER_HZ * highestHz)));
    }

    private static String rounded(double hz) {
        return Text.number(Math.rint(hz * 1000) / 1000);
    }
}
