package io.tsadc.analysis.internal.channel;

import io.tsadc.analysis.Band;
import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.Value;
import java.util.List;

/** The strongest tone in the envelope of a channel's band. */
record EnvelopeTone(int spectrumColumn, String unit, Band band) implements Calculation {
    @Override
    public List<Value> values() {
        return List.of(new Value("envelope.hz", "Hz"), new Value("envelope.amplitude", unit));
    }

    @Override
    public double envelopeWidthHz() {
        return band.highHz() - band.lowHz();
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        PowerSpectrum spectrum = window.envelopeSpectrum(spectrumColumn, band);
        spectrum.findPeak();
        results.put(0, spectrum.peakFrequency() * window.rateHz());
        results.put(1, spectrum.peakAmplitude() * window.column(spectrumColumn).unitsPerCode());
        return true;
    }
}
