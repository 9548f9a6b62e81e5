package io.tsadc.analysis.internal.window;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.CodeRange;
import java.util.Objects;

/** One channel's samples in the current window. They are whole codes, or after a filter codes with fractions. */
public final class Column {
    private static final short[] NO_CODES = {};
    private static final float[] NO_FILTERED_CODES = {};
    private static final float[] NO_TARGET = {};
    private static final int PIVOT_SAMPLES = 16;

    private final Moments moments = new Moments();
    private Channel channel = Channel.inVolts(0);
    private CodeRange range = new CodeRange(0, 1, 1);
    private double delayMicros;
    private short[] codes = NO_CODES;
    private float[] filteredCodes = NO_FILTERED_CODES;
    private int mask;
    private int count;
    private boolean scanned;
    private int clipped;

    /** Says what the codes mean. */
    public void describe(Channel newChannel, CodeRange newRange, double newDelayMicros) {
        channel = newChannel;
        range = newRange;
        delayMicros = newDelayMicros;
        mask = newRange.lowest() < 0 ? -1 : 0xFFFF;
    }

    /** Borrows a converter's codes until {@link #release}. */
    public void borrow(short[] newCodes) {
        release();
        codes = newCodes;
    }

    /** Borrows a filter's output until {@link #release}. Only the filter knows how much of its input was clipped. */
    public void borrow(float[] newCodes, int clippedSamples) {
        release();
        filteredCodes = newCodes;
        clipped = clippedSamples;
    }

    void begin(int samples) {
        Objects.checkFromIndexSize(0, samples, Math.max(codes.length, filteredCodes.length));
        count = samples;
        scanned = false;
    }

    void release() {
        codes = NO_CODES;
        filteredCodes = NO_FILTERED_CODES;
    }

    public Channel channel() {
        return channel;
    }

    public CodeRange range() {
        return range;
    }

    double delayMicros() {
        return delayMicros;
    }

    public int count() {
        return count;
    }

    /** The size of one code in the channel's unit, above 0. */
    public double unitsPerCode() {
        return range.voltsPerCode() * Math.abs(channel.scale());
    }

    /** A code in the channel's unit. */
    public double toUnits(double code) {
        return channel.toUnits(code * range.voltsPerCode());
    }

    /** The code of a sample. */
    public double code(int index) {
        return isFiltered() ? filteredCodes[index] : codes[index] & mask;
    }

    /**
     * Writes each code's distance from a level near the mean, since an offset would use up a float's precision. The
     * same pass finds the statistics, so it saves time to call this before asking for them.
     */
    public void readDistances(float[] target) {
        sumAround(roughMean(), target);
        if (!moments.isPrecise()) {
            sumAround(moments.mean(), target);
        }
        if (!isFiltered()) {
            clipped = moments.min() <= range.lowest() || moments.max() >= range.highest() ? countClipped() : 0;
        }
        scanned = true;
    }

    public Moments moments() {
        if (!scanned) {
            readDistances(NO_TARGET);
        }
        return moments;
    }

    public double minCode() {
        return moments().min();
    }

    public double maxCode() {
        return moments().max();
    }

    public double meanCode() {
        return moments().mean();
    }

    /** How many samples are at either end of the range. */
    public int clipped() {
        moments();
        return clipped;
    }

    /** Whether all samples are the same. */
    public boolean isFlat() {
        return minCode() == maxCode();
    }

    /** Whether the samples have passed the filter of {@code scan.hz}. */
    public boolean isFiltered() {
        return filteredCodes.length > 0;
    }

    private double roughMean() {
        double sum = 0;
        for (int i = 0; i < PIVOT_SAMPLES; i++) {
            sum += code(i * count / PIVOT_SAMPLES);
        }
        return sum / PIVOT_SAMPLES;
    }

    private void sumAround(double level, float[] target) {
        if (isFiltered()) {
            moments.measure(filteredCodes, count, level, target);
        } else {
            moments.measure(codes, mask, count, (int) Math.round(level), target);
        }
    }

    private int countClipped() {
        int found = 0;
        for (int i = 0; i < count; i++) {
            int code = codes[i] & mask;
            if (code <= range.lowest() || code >= range.highest()) {
                found++;
            }
        }
        return found;
    }
}
