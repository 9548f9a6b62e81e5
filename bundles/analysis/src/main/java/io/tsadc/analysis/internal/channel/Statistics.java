package io.tsadc.analysis.internal.channel;

import io.tsadc.analysis.internal.calculation.Calculation;
import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.analysis.internal.window.Moments;
import io.tsadc.analysis.measurement.Value;
import java.util.List;

/**
 * The values that every channel has.
 *
 * @param withSpectrum whether the channel is transformed anyway, whose pass over the samples then serves these too
 */
record Statistics(int column, String unit, boolean withSpectrum) implements Calculation {
    @Override
    public int spectrumColumn() {
        return withSpectrum ? column : -1;
    }

    @Override
    public List<Value> values() {
        return List.of(
                new Value("min", unit),
                new Value("max", unit),
                new Value("mean", unit),
                new Value("rms", unit),
                new Value("ac.rms", unit),
                new Value("p2p", unit),
                new Value("clipped", ""),
                new Value("crest", ""),
                new Value("kurtosis", ""));
    }

    @Override
    public Calculator start() {
        return this::measure;
    }

    private boolean measure(JobWindow window, Results results) {
        if (withSpectrum) {
            window.spectrum(column);
        }
        Column codes = window.column(column);
        Moments moments = codes.moments();
        double atLowestCode = codes.toUnits(codes.minCode());
        double atHighestCode = codes.toUnits(codes.maxCode());
        double mean = codes.toUnits(codes.meanCode());
        double acRms = moments.deviation() * codes.unitsPerCode();
        double farthestCodes = Math.max(codes.maxCode() - codes.meanCode(), codes.meanCode() - codes.minCode());
        results.put(0, Math.min(atLowestCode, atHighestCode));
        results.put(1, Math.max(atLowestCode, atHighestCode));
        results.put(2, mean);
        results.put(3, Math.sqrt(mean * mean + acRms * acRms));
        results.put(4, acRms);
        results.put(5, (codes.maxCode() - codes.minCode()) * codes.unitsPerCode());
        results.put(6, codes.clipped());
        results.put(7, codes.isFlat() ? 0 : farthestCodes / moments.deviation());
        results.put(8, codes.isFlat() ? 0 : moments.kurtosis());
        return true;
    }
}
