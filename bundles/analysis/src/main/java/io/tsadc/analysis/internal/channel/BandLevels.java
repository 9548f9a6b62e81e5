package io.tsadc.analysis.internal.channel;

import io.tsadc.analysis.Band;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.Value;
import java.util.List;

/** A channel's RMS in each band. */
record BandLevels(int spectrumColumn, String unit, List<Band> bands) implements Calculation {
    @Override
    public List<Value> values() {
        return bands.stream()
                .map(band -> new Value("band." + band.name() + ".rms", unit))
                .toList();
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        PowerSpectrum spectrum = window.spectrum(spectrumColumn);
        for (int i = 0; i < bands.size(); i++) {
            Band band = bands.get(i);
            double codes = spectrum.rms(band.lowHz() / window.rateHz(), band.highHz() / window.rateHz());
            results.put(i, codes * window.column(spectrumColumn).unitsPerCode());
        }
        return true;
    }
}
