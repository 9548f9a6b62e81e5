package io.tsadc.analysis.internal;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.CodeRange;
import java.util.Objects;

/** One channel's samples in the current window. They are whole codes, or after a filter codes with fractions. */
public final class Column {
    private static final short[] NO_CODES = {};
    private static final float[] NO_FILTERED_CODES = {};

    private Channel channel = Channel.inVolts(0);
    private CodeRange range = new CodeRange(0, 1, 1);
    private double delayMicros;
    private short[] codes = NO_CODES;
    private float[] filteredCodes = NO_FILTERED_CODES;
    private int mask;
    private int count;
    private boolean scanned;
    private double minCode;
    private double maxCode;
    private double meanCode;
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

    int count() {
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

    /** Writes {@code length} codes from {@code from} on. */
    void readCodes(int from, int length, double[] target) {
        if (isFiltered()) {
            for (int i = 0; i < length; i++) {
                target[i] = filteredCodes[from + i];
            }
        } else {
            for (int i = 0; i < length; i++) {
                target[i] = codes[from + i] & mask;
            }
        }
    }

    /** Writes each code times its weight. An offset would use up a float's precision, so most of it is taken off. */
    void readWeighted(float[] weights, float[] target) {
        if (isFiltered()) {
            float centre = (float) meanCode();
            for (int i = 0; i < count; i++) {
                target[i] = (filteredCodes[i] - centre) * weights[i];
            }
        } else {
            int centre = (int) Math.round(meanCode());
            for (int i = 0; i < count; i++) {
                target[i] = ((codes[i] & mask) - centre) * weights[i];
            }
        }
    }

    public double minCode() {
        scan();
        return minCode;
    }

    public double maxCode() {
        scan();
        return maxCode;
    }

    public double meanCode() {
        scan();
        return meanCode;
    }

    /** How many samples are at either end of the range. */
    public int clipped() {
        scan();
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

    private void scan() {
        if (scanned) {
            return;
        }
        scanned = true;
        if (isFiltered()) {
            scanFiltered();
        } else {
            scanWhole();
            clipped = minCode <= range.lowest() || maxCode >= range.highest() ? countClipped() : 0;
        }
    }

    private void scanWhole() {
        int low = Integer.MAX_VALUE;
        int high = Integer.MIN_VALUE;
        long sum = 0;
        for (int i = 0; i < count; i++) {
            int code = codes[i] & mask;
            if (code < low) {
                low = code;
            }
            if (code > high) {
                high = code;
            }
            sum += code;
        }
        minCode = low;
        maxCode = high;
        meanCode = (double) sum / count;
    }

    private void scanFiltered() {
        float low = Float.POSITIVE_INFINITY;
        float high = Float.NEGATIVE_INFINITY;
        double sum = 0;
        for (int i = 0; i < count; i++) {
            float code = filteredCodes[i];
            if (code < low) {
                low = code;
            }
            if (code > high) {
                high = code;
            }
            sum += code;
        }
        minCode = low;
        maxCode = high;
        meanCode = sum / count;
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
