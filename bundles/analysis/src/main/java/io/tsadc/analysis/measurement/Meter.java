package io.tsadc.analysis.measurement;

import org.osgi.annotation.versioning.ConsumerType;

/** Computes a measurement's values from each window of one run, and may keep state. One thread at a time calls it. */
@ConsumerType
public interface Meter {
    /**
     * Measures one window. Neither argument may be kept.
     *
     * @param values one place for each of {@link Measurement#values()}, filled with NaN. Leave what cannot be known as
     *     it is: only finite values are published
     * @return whether the measurement is sound, which is published as {@code NAME.valid}
     */
    boolean measure(Window window, double[] values);
}
