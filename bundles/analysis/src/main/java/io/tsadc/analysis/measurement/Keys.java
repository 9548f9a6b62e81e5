package io.tsadc.analysis.measurement;

import org.osgi.annotation.versioning.ProviderType;

/**
 * The {@code key=value} pairs of one line, and the job they are for. Keys are asked for in lower case. A value that
 * is wrong, or missing without a fallback, gives an {@link IllegalArgumentException} that is worded for the user.
 */
@ProviderType
public interface Keys {
    String text(String key, String fallback);

    /** A finite number. */
    double number(String key);

    double number(String key, double fallback);

    /** The {@link Window}'s column for the channel that the key gives by its number or its name. */
    int column(String key);

    /** The unit of a column's samples. */
    String unit(int column);

    /** The most samples that a column of a window will have. */
    int samples();

    /** The job's samples a second for each channel. The true rate, which each window has, may differ a little. */
    double rateHz();
}
