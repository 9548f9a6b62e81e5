package io.tsadc.analysis.measurement;

import org.osgi.annotation.versioning.ProviderType;

/**
 * One window of all the job's channels. Sample i of a column was taken at {@code startMicros() + delayMicros(column) +
 * i * 1e6 / rateHz()}.
 */
@ProviderType
public interface Window {
    /** The samples in each column, one or more. */
    int samples();

    /** The true rate of each column. */
    double rateHz();

    /** The start of the window, in microseconds since 1970. */
    long startMicros();

    /** Whether the first sample is the very next after the previous window's last. */
    boolean followsPrevious();

    /** How long after the start of the window this column's first sample was taken. */
    double delayMicros(int column);

    /** A sample, in its channel's unit. */
    double value(int column, int index);

    /** How many of the column's samples were at either end of the input range. */
    int clipped(int column);
}
