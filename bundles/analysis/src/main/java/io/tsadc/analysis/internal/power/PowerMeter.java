package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.internal.calculation.Calculator;
import io.tsadc.analysis.internal.calculation.Results;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.hal.config.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a {@code power} line. It hands each cycle to the parts that make values, events and warnings of it. */
final class PowerMeter implements Calculator {
    final CycleSums sums;
    final WindowFrequency frequency = new WindowFrequency();
    final Harmonics harmonics;
    final OneCycleRms oneCycleRms;
    final Energy energy = new Energy();
    private final Power power;
    private final Inputs inputs;
    private final Bias bias;
    private final Cycle cycle;
    private final Resampler resampler;
    private final WiringCheck wiring;
    private final MeanCheck means;
    private final @Nullable NominalCheck nominal;
    private final @Nullable VoltageEvents events;

    PowerMeter(Power power) {
        this.power = power;
        inputs = new Inputs(power);
        bias = new Bias(power);
        cycle = new Cycle(power.circuit.signals, power.pointsACycle());
        resampler = new Resampler(power, inputs, bias, cycle);
        wiring = new WiringCheck(power, inputs);
        means = new MeanCheck(inputs);
        sums = new CycleSums(power);
        harmonics = new Harmonics(power, inputs, wiring);
        oneCycleRms = new OneCycleRms(cycle, inputs);
        nominal =
                power.thresholds.map(limits -> new NominalCheck(inputs, limits)).orElse(null);
        events = power.thresholds
                .map(limits -> new VoltageEvents(limits, power.circuit, resampler))
                .orElse(null);
        beginWindow();
    }

    private void beginWindow() {
        sums.beginWindow();
        frequency.beginWindow();
        harmonics.beginWindow();
        oneCycleRms.beginWindow();
    }

    @Override
    public void follow(JobWindow block, int from, long firstIndex, Results results) {
        inputs.describe(block);
        int next = from;
        while (next < block.samples()) {
            next += resampler.append(block, next, firstIndex);
            takePoints(results);
        }
    }

    private void takePoints(Results results) {
        while (resampler.nextPoint()) {
            if (resampler.endedCycle()) {
                addCycle();
            }
            int renewed = oneCycleRms.advance();
            if (renewed != 0 && events != null) {
                events.update(oneCycleRms.latest, renewed, results);
            }
        }
    }

    /** Counts all that has come, at the end of a window or before a gap. */
    private void catchUp(Results results) {
        resampler.start();
        takePoints(results);
        harmonics.endBlock();
    }

    @Override
    public boolean measure(JobWindow window, Results results) {
        catchUp(results);
        int clippedBits = clippedInputs(window, results);
        for (int i = 0; i < power.published.size(); i++) {
            PowerValue value = power.published.get(i);
            results.put(
                    i, (value.inputBits() & clippedBits) == 0 ? value.reader().applyAsDouble(this) : Double.NaN);
        }
        boolean valid = checkFrequency(results) && clippedBits == 0;
        if (power.job.continuous()) {
            beginWindow();
        } else {
            // A capture's events belong with its summary, not with the next one.
            interrupt(results);
        }
        return valid;
    }

    private void addCycle() {
        double hz = resampler.cycleHz();
        energy.add(sums.add(cycle), resampler.cycleSeconds(), resampler.micros(), resampler.streamSeconds());
        frequency.add(inputs.alternates(cycle), hz, resampler.smoothHz());
        if (power.acCoupled) {
            bias.follow(cycle);
        } else {
            means.check(cycle);
        }
        if (nominal != null) {
            nominal.check(cycle);
        }
        if (Double.isNaN(hz)) {
            harmonics.endBlock();
        } else {
            harmonics.add(cycle);
        }
        oneCycleRms.align();
    }

    /** Returns a bit for each input that is clipped, and warns of it. */
    private int clippedInputs(JobWindow window, Results results) {
        int bits = 0;
        for (int input : power.circuit.inputs) {
            if (window.clipped(power.circuit.column(input)) > 0) {
                results.warn(inputs.name(input) + " reaches the end of the input range, so its values are left out and"
                        + " the energy counts too little; choose a wider range, or a sensor that gives less");
                bits |= 1 << input;
            }
        }
        return bits;
    }

    private boolean checkFrequency(Results results) {
        if (!power.circuit.hasVoltages()) {
            // A load that is switched off has no frequency, and its 0 A are true.
            return !sums.isEmpty();
        }
        if (!sums.isEmpty() && !frequency.alternated()) {
            results.warn("there is no alternating voltage; check the supply, the wiring, and channel.table");
        } else if (frequency.wasLost()) {
            results.warn("the voltage has no steady fundamental near hz=" + Text.number(power.nominalHz)
                    + "; set hz to the supply's frequency, and check that voltage= names the right channels");
        }
        return !Double.isNaN(frequency.hz());
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        wiring.addTo(warnings);
        means.addTo(warnings);
        if (nominal != null) {
            nominal.addTo(warnings);
        }
        return warnings;
    }

    @Override
    public void interrupt(Results results) {
        catchUp(results);
        if (events != null) {
            events.interrupt(results);
        }
        resampler.restart();
        bias.interrupt();
        oneCycleRms.restart();
        energy.interrupt();
        beginWindow();
    }

    @Override
    public Map<String, Double> totals() {
        return energy.save();
    }

    @Override
    public void restoreTotals(Map<String, Double> saved) {
        energy.restore(saved);
    }

    @Override
    public void setTotals(Map<String, Double> requested) {
        energy.set(requested);
    }
}
