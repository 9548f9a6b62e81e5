package io.tsadc.kura.record.store;

import io.tsadc.telemetry.Waveform;
import java.util.List;

/**
 * What a record's frames are, and where they begin.
 *
 * @param lineHz the nominal frequency of the supply, or 0 if the job measures no power
 * @param firstIndex the first frame's index in its stream
 * @param maxFrames the most that the record can grow to
 */
public record Layout(
        String job,
        String source,
        String run,
        List<Waveform.Channel> channels,
        double rateHz,
        double lineHz,
        int windowSamples,
        long firstIndex,
        long startUs,
        long maxFrames) {}
