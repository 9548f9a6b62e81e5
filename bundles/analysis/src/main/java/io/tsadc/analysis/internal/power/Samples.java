package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.CodeRange;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import java.util.Arrays;

/**
 * The latest samples of all inputs, across blocks. It gives each input's value at a common instant, whatever that
 * channel's delay. A position counts frames from the last {@link #clear}.
 */
final class Samples {
    /** In frames. A scan ends before the next begins, so no delay is longer. */
    static final int MOST_DELAY = 1;

    // A filter rounds off what was clipped, so that it only comes near the end of the range.
    private static final double FILTERED_CLIP_OF_SPAN = 0.1;

    private final Inputs inputs;
    private final Interpolator interpolator;
    private final int reach;
    private final float[][] values;
    // For each frame, a bit for each voltage input that is at the end of its range.
    private final byte[] clipped;
    private final double[] delays;
    private long first;
    private int count;

    Samples(Power power, Inputs inputs) {
        this.inputs = inputs;
        interpolator = new Interpolator(power.taps());
        reach = power.taps() / 2;
        clipped = new byte[capacity(power)];
        values = new float[power.circuit.published][];
        Arrays.setAll(values, signal -> new float[power.circuit.isInput(signal) ? clipped.length : 0]);
        delays = new double[values.length];
    }

    static int capacity(Power power) {
        return power.samplesFor(Frequency.READINGS + 1);
    }

    void clear() {
        first = 0;
        count = 0;
    }

    /** Takes as many of a window's frames from {@code from} on as there is room for, and returns their number. */
    int append(JobWindow window, int from) {
        int length = Math.min(window.samples() - from, clipped.length - count);
        Arrays.fill(clipped, count, count + length, (byte) 0);
        for (int input : inputs.circuit.inputs) {
            Column column = window.column(inputs.circuit.column(input));
            double factor = inputs.factor(input);
            float[] target = values[input];
            for (int i = 0; i < length; i++) {
                target[count + i] = (float) (factor * column.toUnits(column.code(from + i)));
            }
            if (inputs.circuit.isVoltage(input) && column.clipped() > 0) {
                markClipped(input, column, from, length);
            }
            // A wrong setting of the board's conversion time could claim a longer delay than there can be.
            delays[input] =
                    Math.min(MOST_DELAY, window.delayMicros(inputs.circuit.column(input)) * 1e-6 * window.rateHz());
        }
        count += length;
        return length;
    }

    private void markClipped(int input, Column column, int from, int length) {
        CodeRange range = column.range();
        double slack = column.isFiltered() ? FILTERED_CLIP_OF_SPAN * (range.highest() - range.lowest()) : 0;
        for (int i = 0; i < length; i++) {
            double code = column.code(from + i);
            if (code <= range.lowest() + slack || code >= range.highest() - slack) {
                clipped[count + i] |= (byte) (1 << input);
            }
        }
    }

    boolean isFull() {
        return count == clipped.length;
    }

    /** The position of the next frame to come. */
    long frames() {
        return first + count;
    }

    /** The lowest position that can be read. */
    double start() {
        return first + reach - 1 + MOST_DELAY;
    }

    /** The positions below this can be read. */
    double end() {
        return frames() - reach;
    }

    float valueAt(int input, double position) {
        return interpolator.valueAt(values[input], position - first - delays[input]);
    }

    /** A bit for each voltage input that is clipped on either side of a position. */
    int clippedAt(double position) {
        int before = (int) (position - first);
        return clipped[before] | clipped[before + 1];
    }

    /** Makes room by dropping what no position from this one on needs. */
    void dropBefore(double position) {
        int dropped = (int) Math.min(count, position - start());
        count -= dropped;
        first += dropped;
        for (int input : inputs.circuit.inputs) {
            System.arraycopy(values[input], dropped, values[input], 0, count);
        }
        System.arraycopy(clipped, dropped, clipped, 0, count);
    }
}
