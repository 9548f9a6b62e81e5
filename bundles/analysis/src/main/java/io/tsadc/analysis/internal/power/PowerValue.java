package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.measurement.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * A published value, and how to read it from a meter at the end of a window. NaN means that it is not known.
 *
 * @param inputBits a bit for each input whose clipping would make the value wrong
 */
record PowerValue(Value value, int inputBits, ToDoubleFunction<PowerMeter> reader) {
    private PowerValue(String name, String unit, int inputBits, ToDoubleFunction<PowerMeter> reader) {
        this(new Value(name, unit), inputBits, reader);
    }

    static List<PowerValue> list(int phases, boolean energy) {
        int voltages = (1 << phases) - 1;
        int all = (1 << (2 * phases)) - 1;
        List<PowerValue> values = new ArrayList<>();
        values.add(new PowerValue("hz", "Hz", 0, meter -> meter.sums.hz()));
        values.add(new PowerValue("w", "W", all, meter -> sum(phases, meter.sums::watts)));
        values.add(new PowerValue("var", "var", all, meter -> sum(phases, meter.sums::vars)));
        values.add(new PowerValue("va", "VA", all, meter -> sum(phases, meter.sums::voltAmperes)));
        values.add(new PowerValue("pf", "", all, meter -> powerFactor(meter, phases, 0, phases)));
        if (energy) {
            values.add(new PowerValue(Energy.IMPORT, "Wh", 0, meter -> meter.energy.importWh()));
            values.add(new PowerValue(Energy.EXPORT, "Wh", 0, meter -> meter.energy.exportWh()));
            values.add(new PowerValue(Energy.UNMEASURED, "s", 0, meter -> meter.energy.unmeasuredSeconds()));
        }
        if (phases == 3) {
            values.add(new PowerValue("unbalance.percent", "%", voltages, meter -> meter.harmonics.unbalancePercent()));
        }
        for (int phase = 0; phase < phases; phase++) {
            values.addAll(ofPhase(phase, phases));
        }
        return values;
    }

    private static List<PowerValue> ofPhase(int phase, int phases) {
        String line = "l" + (phase + 1) + ".";
        int current = phases + phase;
        int u = 1 << phase;
        int i = 1 << current;
        return List.of(
                new PowerValue(line + "v", "V", u, meter -> meter.sums.rms(phase)),
                new PowerValue(line + "a", "A", i, meter -> meter.sums.rms(current)),
                new PowerValue(line + "w", "W", u | i, meter -> meter.sums.watts(phase)),
                new PowerValue(line + "var", "var", u | i, meter -> meter.sums.vars(phase)),
                new PowerValue(line + "pf", "", u | i, meter -> powerFactor(meter, phases, phase, phase + 1)),
                new PowerValue(line + "v.thd.percent", "%", u, meter -> meter.harmonics.distortionPercent(phase)),
                new PowerValue(line + "a.thd.percent", "%", i, meter -> meter.harmonics.distortionPercent(current)),
                new PowerValue(line + "v.min", "V", u, meter -> meter.oneCycleRms.lowest[phase]),
                new PowerValue(line + "v.max", "V", u, meter -> meter.oneCycleRms.highest[phase]));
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
