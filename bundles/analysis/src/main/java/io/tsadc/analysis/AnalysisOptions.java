package io.tsadc.analysis;

import io.tsadc.analysis.internal.channel.ChannelCalculations;
import io.tsadc.analysis.measurement.Value;
import java.util.List;
import java.util.Optional;

/**
 * What to compute besides the statistics. The three choices are independent.
 *
 * @param spectrum the strongest tone and its harmonic distortion
 * @param bands the RMS in each of these bands
 * @param envelope the strongest tone in the envelope of this band
 */
public record AnalysisOptions(boolean spectrum, List<Band> bands, Optional<Band> envelope) {
    /** Copies the list. */
    public AnalysisOptions {
        bands = List.copyOf(bands);
    }

    /** The names of one channel's values, in the order in which {@link Analyzer} writes them. */
    public List<String> valueNames() {
        return ChannelCalculations.of(this, 0, "").stream()
                .flatMap(calculation -> calculation.values().stream())
                .map(Value::name)
                .toList();
    }

    /** Every {@code <channel>.<value>}, channel after channel: the layout of one array that holds a whole summary. */
    public List<String> metricNames(List<Channel> channels) {
        List<String> values = valueNames();
        return channels.stream()
                .flatMap(channel -> values.stream().map(value -> channel.name() + "." + value))
                .toList();
    }

    boolean needsTransform() {
        return spectrum || !bands.isEmpty() || envelope.isPresent();
    }
}
