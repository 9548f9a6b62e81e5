package io.tsadc.analysis.internal.channel;

import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.spectrum.PowerSpectrum;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.measurement.Value;
import java.util.List;

/** A channel's strongest tone and its harmonic distortion. */
record Tone(int spectrumColumn, String unit) implements Calculation {
    @Override
    public List<Value> values() {
        return List.of(new Value("peak.hz", "Hz"), new Value("peak.amplitude", unit), new Value("thd.percent", "%"));
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        PowerSpectrum spectrum = window.spectrum(spectrumColumn);
        spectrum.findPeak();
        results.put(0, spectrum.peakFrequency() * window.rateHz());
        results.put(1, spectrum.peakAmplitude() * window.column(spectrumColumn).unitsPerCode());
        results.put(2, spectrum.harmonicDistortion() * 100);
        return true;
    }
}
