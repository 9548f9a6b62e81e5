package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.Column;
import io.tsadc.analysis.internal.JobWindow;

/**
 * The latest samples of all inputs, across blocks. It gives each input's value at a common instant, whatever that
 * channel's delay. A position counts frames from the last {@link #clear}.
 */
final class Samples {
    /** In frames. A scan ends before the next begins, so no delay is longer. */
    static final int MOST_DELAY = 1;

    private final Inputs inputs;
    private final Interpolator interpolator;
    private final int reach;
    private final float[][] values;
    private final double[] delays;
    private long first;
    private int count;

    Samples(Power power, Inputs inputs) {
        this.inputs = inputs;
        interpolator = new Interpolator(power.taps());
        reach = power.taps() / 2;
        values = new float[inputs.count][capacity(power)];
        delays = new double[inputs.count];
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
        int length = Math.min(window.samples() - from, values[0].length - count);
        for (int input = 0; input < values.length; input++) {
            Column column = window.column(inputs.column(input));
            double factor = inputs.factor(input);
            float[] target = values[input];
            for (int i = 0; i < length; i++) {
                target[count + i] = (float) (factor * column.toUnits(column.code(from + i)));
            }
            // A wrong setting of the board's conversion time could claim a longer delay than there can be.
            delays[input] = Math.min(MOST_DELAY, window.delayMicros(inputs.column(input)) * 1e-6 * window.rateHz());
        }
        count += length;
        return length;
    }

    boolean isFull() {
        return count == values[0].length;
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

    /** Makes room by dropping what no position from this one on needs. */
    void dropBefore(double position) {
        int dropped = (int) Math.min(count, position - start());
        count -= dropped;
        first += dropped;
        for (float[] column : values) {
            System.arraycopy(column, dropped, column, 0, count);
        }
    }
}
