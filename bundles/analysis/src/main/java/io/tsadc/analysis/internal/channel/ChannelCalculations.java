package io.tsadc.analysis.internal.channel;

import io.tsadc.analysis.AnalysisOptions;
import io.tsadc.analysis.internal.calculation.Calculation;
import java.util.ArrayList;
import java.util.List;

/** Picks what {@link AnalysisOptions} ask for. */
public final class ChannelCalculations {
    private ChannelCalculations() {}

    /** The calculations for one column in this unit, in the order of their values. */
    public static List<Calculation> of(AnalysisOptions options, int column, String unit) {
        List<Calculation> chosen = new ArrayList<>(List.of(new Statistics(column, unit, options.spectrum())));
        if (options.spectrum()) {
            chosen.add(new Tone(column, unit));
        }
        if (!options.bands().isEmpty()) {
            chosen.add(new BandLevels(column, unit, options.bands()));
        }
        options.envelope().ifPresent(band -> chosen.add(new EnvelopeTone(column, unit, band)));
        return chosen;
    }
}
