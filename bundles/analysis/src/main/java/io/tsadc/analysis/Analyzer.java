package io.tsadc.analysis;

import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.channel.ChannelCalculations;
import io.tsadc.analysis.internal.spectrum.Transform;
import io.tsadc.analysis.internal.window.JobWindow;
import java.util.List;
import java.util.Objects;

/**
 * Turns one channel's window of codes into the values of {@link AnalysisOptions#valueNames()}. It allocates its buffers
 * once and keeps nothing from one call to the next, so one analyzer serves all channels of a job. One thread at a time.
 */
public final class Analyzer {
    /** The longest window. */
    public static final int MAX_SAMPLES = 4_000_000;

    private static final int FIXED_BYTES = 24 * 1024;

    private final int samples;
    private final JobWindow window;
    private final Calculator[] calculators;
    private final Results[] results;
    private final int valueCount;

    /**
     * Allocates for windows of up to {@code samples} codes.
     *
     * @throws IllegalArgumentException unless {@code samples} is from 1 to {@link #MAX_SAMPLES}
     */
    public Analyzer(int samples, AnalysisOptions options) {
        requireLength(samples, MAX_SAMPLES);
        List<Calculation> calculations = ChannelCalculations.of(options, 0, "");
        this.samples = samples;
        this.window = new JobWindow(1, options.needsTransform() ? new Transform(samples) : null);
        this.calculators = calculations.stream().map(Calculation::start).toArray(Calculator[]::new);
        this.results = calculations.stream()
                .map(each -> new Results("", each.values().size()))
                .toArray(Results[]::new);
        this.valueCount = options.valueNames().size();
    }

    /**
     * An upper bound on the heap that such an analyzer uses at any one rate, the FFT's tables included.
     *
     * @throws IllegalArgumentException unless {@code samples} is from 1 to {@link #MAX_SAMPLES}
     */
    public static long estimateBytes(int samples, AnalysisOptions options) {
        requireLength(samples, MAX_SAMPLES);
        // The rate is not known yet, so the envelope's band may be as wide as the whole spectrum.
        double[] widths = options.envelope().stream().mapToDouble(band -> 0.5).toArray();
        return FIXED_BYTES + JobWindow.bytes(1) + (options.needsTransform() ? Transform.bytes(samples, widths) : 0);
    }

    /**
     * Analyses the first {@code count} codes, which may be fewer than the analyzer was made for, and writes finite
     * values to {@code values} from {@code offset} on. Neither array is kept, and the codes are not changed.
     *
     * @param rateHz the true sampling rate; what a band holds above half of it counts as silence
     * @return the index after the last value written, where the next channel's values belong
     * @throws IllegalArgumentException if the count or the rate is out of range
     * @throws IndexOutOfBoundsException if an array is too short; nothing is written then
     */
    public int analyze(
            short[] codes, int count, CodeRange range, Channel channel, double rateHz, double[] values, int offset) {
        requireLength(count, samples);
        try {
            window.column(0).describe(channel, range, 0);
            window.column(0).borrow(codes);
            window.begin(count, rateHz, 0, false);
            Objects.checkFromIndexSize(offset, valueCount, values.length);
            int next = offset;
            for (int i = 0; i < calculators.length; i++) {
                calculators[i].measure(window, results[i]);
                next = results[i].copyTo(values, next);
            }
            return next;
        } finally {
            window.end();
        }
    }

    static void requireLength(int length, int limit) {
        if (length < 1 || length > limit) {
            throw new IllegalArgumentException("a window of " + length + " samples is outside 1 to " + limit);
        }
    }
}
