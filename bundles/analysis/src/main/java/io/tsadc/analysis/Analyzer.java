package io.tsadc.analysis;

import io.tsadc.analysis.internal.PowerSpectrum;
import io.tsadc.analysis.internal.Statistics;
import io.tsadc.analysis.internal.Transform;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns one channel's window of codes into the values of {@link AnalysisOptions#valueNames()}. It allocates its buffers
 * once and keeps nothing from one call to the next, so one analyzer serves all channels of a job. One thread at a time.
 */
public final class Analyzer {
    /** The longest window. */
    public static final int MAX_SAMPLES = 4_000_000;

    private static final int FIXED_BYTES = 2048 + Statistics.BYTES;

    private final int samples;
    private final AnalysisOptions options;
    private final int valueCount;
    private final Statistics statistics = new Statistics();
    private final @Nullable Transform transform;

    /**
     * Allocates for windows of up to {@code samples} codes.
     *
     * @throws IllegalArgumentException unless {@code samples} is from 1 to {@link #MAX_SAMPLES}
     */
    public Analyzer(int samples, AnalysisOptions options) {
        requireLength(samples, MAX_SAMPLES);
        this.samples = samples;
        this.options = options;
        this.valueCount = options.valueNames().size();
        this.transform = options.needsTransform()
                ? new Transform(samples, options.envelope().isPresent())
                : null;
    }

    /**
     * An upper bound on the heap that such an analyzer ever uses, the FFT's tables included. Allocates nothing.
     *
     * @throws IllegalArgumentException unless {@code samples} is from 1 to {@link #MAX_SAMPLES}
     */
    public static long estimateBytes(int samples, AnalysisOptions options) {
        requireLength(samples, MAX_SAMPLES);
        return FIXED_BYTES
                + (options.needsTransform()
                        ? Transform.bytes(samples, options.envelope().isPresent())
                        : 0);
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
        if (!(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new IllegalArgumentException("the rate " + rateHz + " Hz is not a finite number above 0");
        }
        Objects.checkFromIndexSize(0, count, codes.length);
        Objects.checkFromIndexSize(offset, valueCount, values.length);

        int mask = range.lowest() < 0 ? -1 : 0xFFFF;
        statistics.measure(codes, count, mask, range.lowest(), range.highest());
        double unitsPerCode = range.voltsPerCode() * Math.abs(channel.scale());
        int next = writeStatistics(range, channel, unitsPerCode, values, offset);
        if (transform == null || statistics.min() == statistics.max()) {
            Arrays.fill(values, next, offset + valueCount, 0);
        } else {
            transform.load(codes, count, mask, (int) Math.round(statistics.mean()));
            writeSpectra(transform, unitsPerCode, rateHz, values, next);
        }
        return offset + valueCount;
    }

    private int writeStatistics(CodeRange range, Channel channel, double unitsPerCode, double[] values, int offset) {
        double atLowestCode = channel.toUnits(statistics.min() * range.voltsPerCode());
        double atHighestCode = channel.toUnits(statistics.max() * range.voltsPerCode());
        double mean = channel.toUnits(statistics.mean() * range.voltsPerCode());
        double acRms = statistics.deviation() * unitsPerCode;
        int next = offset;
        values[next++] = Math.min(atLowestCode, atHighestCode);
        values[next++] = Math.max(atLowestCode, atHighestCode);
        values[next++] = mean;
        values[next++] = Math.sqrt(mean * mean + acRms * acRms);
        values[next++] = acRms;
        values[next++] = (statistics.max() - statistics.min()) * unitsPerCode;
        values[next++] = statistics.clipped();
        values[next++] = statistics.crest();
        values[next++] = statistics.kurtosis();
        return next;
    }

    private void writeSpectra(Transform loaded, double unitsPerCode, double rateHz, double[] values, int offset) {
        Band envelope = options.envelope().orElse(null);
        if (envelope != null) {
            loaded.keepBand(envelope.lowHz() / rateHz, envelope.highHz() / rateHz);
        }
        PowerSpectrum spectrum = loaded.signalSpectrum();
        int next = offset;
        if (options.spectrum()) {
            values[next++] = spectrum.peakFrequency() * rateHz;
            values[next++] = spectrum.peakAmplitude() * unitsPerCode;
            values[next++] = spectrum.harmonicDistortion() * 100;
        }
        for (int i = 0; i < options.bands().size(); i++) {
            Band band = options.bands().get(i);
            values[next++] = spectrum.rms(band.lowHz() / rateHz, band.highHz() / rateHz) * unitsPerCode;
        }
        if (envelope != null) {
            spectrum = loaded.envelopeSpectrum();
            values[next++] = spectrum.peakFrequency() * rateHz;
            values[next] = spectrum.peakAmplitude() * unitsPerCode;
        }
    }

    private static void requireLength(int length, int limit) {
        if (length < 1 || length > limit) {
            throw new IllegalArgumentException("a window of " + length + " samples is outside 1 to " + limit);
        }
    }
}
