package io.tsadc.analysis;

import java.util.List;

/**
 * The windows that a job will deliver.
 *
 * @param channels one for each column
 * @param samples the most samples in a column, from 1 to {@link Analyzer#MAX_SAMPLES}
 * @param rateHz the rate of each column
 * @param continuous whether each window follows the last, but for losses
 */
public record JobInput(List<Channel> channels, int samples, double rateHz, boolean continuous) {
    /** Copies the list, and refuses a length out of range with an {@link IllegalArgumentException}. */
    public JobInput {
        channels = List.copyOf(channels);
        Analyzer.requireLength(samples, Analyzer.MAX_SAMPLES);
    }
}
