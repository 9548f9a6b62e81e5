package io.tsadc.hal;

import io.tsadc.hal.config.Text;

/**
 * What a board scans and how fast: the divider of its 32 MHz clock, and the scans to drop for rates below 2 Hz.
 *
 * @param groups pairs or quads in a scan
 * @param divider the value for the board's divider register
 * @param perGroup true for a board that waits for the divider before each group, rather than before each scan
 * @param stride one scan in this many is kept
 */
public record Pacing(Range range, int groups, int divider, boolean perGroup, int stride) {
    public static final int CLOCK_HZ = 32_000_000;
    public static final double MIN_RATE_HZ = 0.001;

    private static final int SLOWEST_DIVIDER = CLOCK_HZ / 2;
    // Lets a true rate be asked for again without rounding down to the next divider.
    private static final double ROUNDING_TICKS = 1e-7;

    /**
     * Chooses the divider for a rate per channel.
     *
     * @throws TsadcException if the board has no such channel or cannot reach the rate
     */
    public static Pacing of(Range range, int highestChannel, double rateHz) {
        BoardModel model = range.model();
        int groups = model.groupsFor(highestChannel);
        double maxHz = (double) model.maxGroupsPerSecond() / groups;
        if (!(rateHz >= MIN_RATE_HZ)) {
            throw TsadcException.badParameter(
                    "rate " + Text.number(rateHz) + " Hz is too low: use at least " + MIN_RATE_HZ + " Hz");
        }
        if (rateHz > maxHz) {
            throw TsadcException.badParameter("rate " + Text.number(rateHz) + " Hz is above the " + (long) maxHz
                    + " Hz that an " + model + " reaches when it scans channels 0 to "
                    + (groups * model.groupSize() - 1) + ": lower the rate"
                    + (groups > 1 ? ", or use lower-numbered channels" : ""));
        }
        long ticks = (long) (CLOCK_HZ / rateHz + ROUNDING_TICKS);
        int stride = (int) ((ticks + SLOWEST_DIVIDER - 1) / SLOWEST_DIVIDER);
        return new Pacing(range, groups, (int) (ticks / stride), false, stride);
    }

    /** Returns the same scan, as near as can be, for a board that paces each group. */
    public Pacing pacedPerGroup() {
        return perGroup ? this : new Pacing(range, groups, divider / groups, true, stride);
    }

    /** Returns the words in a scan, wanted or not. */
    public int wordsPerScan() {
        return groups * range.model().groupSize();
    }

    /** Returns the 32 MHz ticks from one scan to the next. */
    public int ticksPerScan() {
        return perGroup ? divider * groups : divider;
    }

    /** Returns the time that a number of scans takes. */
    public long nanosFor(long scans) {
        return scans * ticksPerScan() * 125 / 4;
    }

    /** Returns the true rate per channel, after dropping scans. */
    public double rateHz() {
        return CLOCK_HZ / ((double) ticksPerScan() * stride);
    }

    /** Returns the load on the bus. */
    public double wordsPerSecond() {
        return (double) CLOCK_HZ * wordsPerScan() / ticksPerScan();
    }

    /** Returns true if the converters must work faster than they are rated to. */
    public boolean aboveRated() {
        return (long) CLOCK_HZ * groups > (long) range.model().ratedGroupsPerSecond() * ticksPerScan();
    }

    /** Returns the value of the configuration register, with the run bit clear. */
    public int configWord() {
        return range.configBits() | (groups - 1) << 1;
    }
}
