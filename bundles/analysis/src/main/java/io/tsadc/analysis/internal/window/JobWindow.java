package io.tsadc.analysis.internal.window;

import io.tsadc.analysis.Band;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.spectrum.Transform;
import io.tsadc.analysis.measurement.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The current window with what its calculators share: columns, spectra and shaft speeds. It is reused. */
public final class JobWindow implements Window {
    private static final int COLUMN_BYTES = 320;

    private final Column[] columns;
    private final @Nullable Transform transform;
    private final Map<String, Rotation> rotations = new HashMap<>();
    private int transformedColumn = -1;
    private int samples;
    private double rateHz;
    private long startMicros;
    private boolean followsPrevious;

    /** Without a transform there are no spectra. */
    public JobWindow(int columnCount, @Nullable Transform transform) {
        this.columns = new Column[columnCount];
        Arrays.setAll(columns, i -> new Column());
        this.transform = transform;
    }

    /** The heap that one takes, without its transform. */
    public static long bytes(int columnCount) {
        return (long) COLUMN_BYTES * columnCount;
    }

    /**
     * Begins a window of the codes that the columns have borrowed.
     *
     * @throws IllegalArgumentException if the rate is not a finite number above 0
     * @throws IndexOutOfBoundsException if a column has too few codes
     */
    public void begin(int newSamples, double newRateHz, long newStartMicros, boolean follows) {
        if (!(newRateHz > 0 && Double.isFinite(newRateHz))) {
            throw new IllegalArgumentException("the rate " + newRateHz + " Hz is not a finite number above 0");
        }
        for (Column column : columns) {
            column.begin(newSamples);
        }
        samples = newSamples;
        rateHz = newRateHz;
        startMicros = newStartMicros;
        followsPrevious = follows;
        transformedColumn = -1;
        rotations.clear();
    }

    /** Lets go of the borrowed codes. */
    public void end() {
        for (Column column : columns) {
            column.release();
        }
    }

    public Column column(int column) {
        return columns[column];
    }

    /** The spectrum of a column, in codes. Only for a {@link Calculation#spectrumColumn()}. */
    public PowerSpectrum spectrum(int column) {
        return transformOf(column).signalSpectrum();
    }

    /** The spectrum of a band's envelope, valid until the next call. Otherwise as {@link #spectrum}. */
    public PowerSpectrum envelopeSpectrum(int column, Band band) {
        return transformOf(column).envelopeSpectrum(band.lowHz() / rateHz, band.highHz() / rateHz, false);
    }

    /** The same with all bins of the band made equally strong. Its ends are in cycles a sample. */
    public PowerSpectrum whitenedEnvelopeSpectrum(int column, double low, double high) {
        return transformOf(column).envelopeSpectrum(low, high, true);
    }

    private Transform transformOf(int column) {
        Transform shared = Objects.requireNonNull(transform, "no calculation declared a spectrum");
        if (transformedColumn != column) {
            shared.load(columns[column]);
            transformedColumn = column;
        }
        return shared;
    }

    /** Offers what the speed line with this name has found to the readers of spectra, which run later. */
    public void putRotation(String name, Rotation rotation) {
        rotations.put(name, rotation);
    }

    /** What that line has found in this window; empty if the shaft stands. */
    public Optional<Rotation> rotation(String name) {
        return Optional.ofNullable(rotations.get(name));
    }

    @Override
    public int samples() {
        return samples;
    }

    @Override
    public double rateHz() {
        return rateHz;
    }

    @Override
    public long startMicros() {
        return startMicros;
    }

    @Override
    public boolean followsPrevious() {
        return followsPrevious;
    }

    @Override
    public double delayMicros(int column) {
        return columns[column].delayMicros();
    }

    @Override
    public double value(int column, int index) {
        return columns[column].toUnits(columns[column].code(Objects.checkIndex(index, samples)));
    }

    @Override
    public int clipped(int column) {
        return columns[column].clipped();
    }
}
