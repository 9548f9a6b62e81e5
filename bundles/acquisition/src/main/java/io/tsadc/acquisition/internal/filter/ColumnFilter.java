package io.tsadc.acquisition.internal.filter;

import io.tsadc.acquisition.internal.window.Block;
import io.tsadc.hal.Coding;
import org.jspecify.annotations.Nullable;

/** Runs a {@link DecimationFilter} over one channel's scans. It allocates nothing, and gives only settled frames. */
public final class ColumnFilter {
    private static final int STORED_BITS = 16;

    private final long ratio;
    private final double[] taps;
    private final @Nullable SplineDecimator spline;
    private final Coding raw;
    private final int mask;
    private final double gain;
    // Each value is stored twice, so that the latest ones can always be read in one run.
    private final double[] history;
    private int oldest;
    private long scans;
    private long frames;
    // A bit for each period of the frame rate that had a scan at the rail, at its number modulo 64.
    private long clippedPeriods;

    public ColumnFilter(DecimationFilter design, Coding raw) {
        this.ratio = design.ratio();
        this.taps = design.taps();
        this.history = new double[2 * taps.length];
        this.spline = design.usesSpline() ? new SplineDecimator(ratio, this::remember) : null;
        this.raw = raw;
        this.mask = raw.signed() ? -1 : 0xFFFF;
        this.gain = 1 << (STORED_BITS - raw.bits());
    }

    /** Returns the coding of a channel's filtered frames, which keeps some of the resolution that they gain. */
    public static Coding widened(Coding raw) {
        return new Coding(STORED_BITS, raw.signed(), 0, raw.voltsPerCode() / (1 << (STORED_BITS - raw.bits())));
    }

    /** Forgets all scans. The next frame comes a whole span later, and its time is in the middle of that span. */
    public void restart() {
        scans = 0;
        frames = 0;
        clippedPeriods = 0;
        if (spline != null) {
            spline.restart();
        }
    }

    /** Takes consecutive scans, writes the frames that they complete behind a block's own, and returns how many. */
    public int accept(short[] codes, int count, Block into, int column) {
        int written = 0;
        int at = 0;
        while (at < count) {
            long dueScans = (DecimationFilter.SPAN_FRAMES + frames) * ratio;
            int to = at + (int) Math.min(count - at, dueScans - scans);
            markClipped(codes, at, to);
            if (spline != null) {
                spline.accept(codes, mask, at, to);
            } else {
                for (int i = at; i < to; i++) {
                    remember(codes[i] & mask);
                }
            }
            scans += to - at;
            at = to;
            if (scans == dueScans) {
                long period = 1L << (frames++ + DecimationFilter.SPAN_FRAMES / 2);
                into.setFiltered(
                        column, into.count() + written++, (float) (gain * convolve()), (clippedPeriods & period) != 0);
                clippedPeriods &= ~period;
            }
        }
        return written;
    }

    private void markClipped(short[] codes, int from, int to) {
        short lowest = (short) raw.minCode();
        short highest = (short) raw.maxCode();
        for (int at = from; at < to; at++) {
            if (codes[at] == lowest || codes[at] == highest) {
                long shifted = scans + at - from + ratio / 2;
                long period = shifted / ratio;
                // The periods before the first frame's belong to no frame.
                clippedPeriods |= period < DecimationFilter.SPAN_FRAMES / 2 ? 0 : 1L << period;
                at += (int) Math.min(to - at, (period + 1) * ratio - shifted - 1);
            }
        }
    }

    private void remember(double value) {
        history[oldest] = value;
        history[oldest + taps.length] = value;
        oldest = oldest + 1 == taps.length ? 0 : oldest + 1;
    }

    private double convolve() {
        int middle = taps.length / 2;
        int newest = oldest + taps.length - 1;
        double sum = taps[middle] * history[oldest + middle];
        for (int i = 0; i < middle; i++) {
            sum += taps[i] * (history[oldest + i] + history[newest - i]);
        }
        return sum;
    }
}
