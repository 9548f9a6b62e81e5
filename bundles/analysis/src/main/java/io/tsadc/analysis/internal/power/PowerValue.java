package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.measurement.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** A published value, and how to read it from a meter at the end of a window. NaN means that it is not known. */
record PowerValue(Value value, ToDoubleFunction<PowerMeter> reader) {
    private PowerValue(String name, String unit, ToDoubleFunction<PowerMeter> reader) {
        this(new Value(name, unit), reader);
    }

    static List<PowerValue> list(int phases, boolean energy) {
        List<PowerValue> values = new ArrayList<>();
        values.add(new PowerValue("hz", "Hz", meter -> meter.sums.hz()));
        values.add(new PowerValue("w", "W", meter -> sum(phases, meter.sums::watts)));
        values.add(new PowerValue("var", "var", meter -> sum(phases, meter.sums::vars)));
        values.add(new PowerValue("va", "VA", meter -> sum(phases, meter.sums::voltAmperes)));
        values.add(new PowerValue("pf", "", meter -> powerFactor(meter, phases, 0, phases)));
        if (energy) {
            values.add(new PowerValue(Energy.IMPORT, "Wh", meter -> meter.energy.importWh()));
            values.add(new PowerValue(Energy.EXPORT, "Wh", meter -> meter.energy.exportWh()));
            values.add(new PowerValue(Energy.UNMEASURED, "s", meter -> meter.energy.unmeasuredSeconds()));
        }
        if (phases == 3) {
            values.add(new PowerValue("unbalance.percent", "%", meter -> meter.harmonics.unbalancePercent()));
        }
        for (int phase = 0; phase < phases; phase++) {
            values.addAll(ofPhase(phase, phases));
        }
        return values;
    }

    private static List<PowerValue> ofPhase(int phase, int phases) {
        String line = "l" + (phase + 1) + ".";
        int current = phases + phase;
        return List.of(
                new PowerValue(line + "v", "V", meter -> meter.sums.rms(phase)),
                new PowerValue(line + "a", "A", meter -> meter.sums.rms(current)),
                new PowerValue(line + "w", "W", meter -> meter.sums.watts(phase)),
                new PowerValue(line + "var", "var", meter -> meter.sums.vars(phase)),
                new PowerValue(line + "pf", "", meter -> powerFactor(meter, phases, phase, phase + 1)),
                new PowerValue(line + "v.thd.percent", "%", meter -> meter.harmonics.distortionPercent(phase)),
                new PowerValue(line + "a.thd.percent", "%", meter -> meter.harmonics.distortionPercent(current)),
                new PowerValue(line + "v.min", "V", meter -> meter.oneCycleRms.lowest[phase]),
                new PowerValue(line + "v.max", "V", meter -> meter.oneCycleRms.highest[phase]));
    }

    private static double sum(int phases, IntToDoubleFunction ofPhase) {
        double sum = 0;
        for (int phase = 0; phase < phases; phase++) {
            sum += ofPhase.applyAsDouble(phase);
        }
        return sum;
    }

    /** Of some phases together. It is known if one of them has both a voltage and a current. */
    private static double powerFactor(PowerMeter meter, int phases, int from, int to) {
        double watts = 0;
        double voltAmperes = 0;
        boolean loaded = false;
        for (int phase = from; phase < to; phase++) {
            watts += meter.sums.watts(phase);
            voltAmperes += meter.sums.voltAmperes(phase);
            loaded |= meter.harmonics.hasFundamental(phase) && meter.harmonics.hasFundamental(phases + phase);
        }
        // The correction for a sensor's lead can take the ratio a little past 1.
        return loaded ? Math.max(-1, Math.min(1, watts / voltAmperes)) : Double.NaN;
    }
}
