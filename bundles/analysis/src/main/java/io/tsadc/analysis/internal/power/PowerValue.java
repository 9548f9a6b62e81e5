package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.measurement.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A published value, and how to read it from a meter at the end of a window. NaN means that it is not known.
 *
 * @param inputBits a bit for each input whose clipping would make the value wrong
 */
record PowerValue(Value value, int inputBits, ToDoubleFunction<PowerMeter> reader) {
    private PowerValue(String name, String unit, int inputBits, ToDoubleFunction<PowerMeter> reader) {
        this(new Value(name, unit), inputBits, reader);
    }

    static List<PowerValue> list(Circuit circuit, boolean energy) {
        int phases = circuit.phases;
        int all = (1 << circuit.published) - 1;
        List<PowerValue> values = new ArrayList<>();
        values.add(new PowerValue("hz", "Hz", 0, meter -> meter.frequency.hz()));
        values.add(new PowerValue("hz.min", "Hz", 0, meter -> meter.frequency.lowestHz()));
        values.add(new PowerValue("hz.max", "Hz", 0, meter -> meter.frequency.highestHz()));
        if (circuit.hasPower()) {
            values.add(new PowerValue("w", "W", all, meter -> sum(phases, meter.sums::watts)));
            values.add(new PowerValue("var", "var", all, meter -> sum(phases, phase -> vars(meter, phase))));
            values.add(new PowerValue("va", "VA", all, meter -> sum(phases, meter.sums::voltAmperes)));
            values.add(new PowerValue("pf", "", all, meter -> powerFactor(meter, circuit, 0, phases)));
        }
        if (energy) {
            values.add(new PowerValue(Energy.IMPORT, "Wh", 0, meter -> meter.energy.importWh()));
            values.add(new PowerValue(Energy.EXPORT, "Wh", 0, meter -> meter.energy.exportWh()));
            values.add(new PowerValue(Energy.UNMEASURED, "s", 0, meter -> meter.energy.unmeasuredSeconds()));
        }
        if (phases == 3 && circuit.hasVoltages()) {
            int voltages = (1 << phases) - 1;
            values.add(new PowerValue("unbalance.percent", "%", voltages, meter -> meter.harmonics.unbalancePercent()));
        }
        for (int phase = 0; phase < phases; phase++) {
            addPhase(values, circuit, phase);
        }
        return values;
    }

    private static void addPhase(List<PowerValue> values, Circuit circuit, int phase) {
        String line = "l" + (phase + 1) + ".";
        int current = circuit.current(phase);
        int u = circuit.hasVoltages() ? circuit.inputBits(phase) : 0;
        int i = circuit.hasCurrents() ? circuit.inputBits(current) : 0;
        int ui = circuit.hasPower() ? circuit.inputBits(circuit.starVoltage(phase)) | i : 0;
        // A value without inputs is one that this circuit does not have.
        Stream.of(
                        new PowerValue(line + "v", "V", u, meter -> meter.sums.rms(phase)),
                        new PowerValue(line + "a", "A", i, meter -> meter.sums.rms(current)),
                        new PowerValue(line + "w", "W", ui, meter -> meter.sums.watts(phase)),
                        new PowerValue(line + "var", "var", ui, meter -> vars(meter, phase)),
                        new PowerValue(line + "pf", "", ui, meter -> powerFactor(meter, circuit, phase, phase + 1)),
                        new PowerValue(
                                line + "v.thd.percent", "%", u, meter -> meter.harmonics.distortionPercent(phase)),
                        new PowerValue(
                                line + "a.thd.percent", "%", i, meter -> meter.harmonics.distortionPercent(current)),
                        new PowerValue(line + "v.min", "V", u, meter -> meter.oneCycleRms.lowest[phase]),
                        new PowerValue(line + "v.max", "V", u, meter -> meter.oneCycleRms.highest[phase]),
                        new PowerValue(line + "a.max", "A", i, meter -> meter.oneCycleRms.highest[current]))
                .filter(value -> value.inputBits != 0)
                .forEach(values::add);
    }

    /** It is that of the fundamental, so it is known only with the frequency. */
    private static double vars(PowerMeter meter, int phase) {
        return Double.isNaN(meter.frequency.hz()) ? Double.NaN : meter.sums.vars(phase);
    }

    private static double sum(int phases, IntToDoubleFunction ofPhase) {
        double sum = 0;
        for (int phase = 0; phase < phases; phase++) {
            sum += ofPhase.applyAsDouble(phase);
        }
        return sum;
    }

    /** Of some phases together. It is known if one of them has both a voltage and a current. */
    private static double powerFactor(PowerMeter meter, Circuit circuit, int from, int to) {
        double watts = 0;
        double voltAmperes = 0;
        boolean loaded = false;
        for (int phase = from; phase < to; phase++) {
            watts += meter.sums.watts(phase);
            voltAmperes += meter.sums.voltAmperes(phase);
            loaded |= meter.harmonics.hasFundamental(circuit.starVoltage(phase))
                    && meter.harmonics.hasFundamental(circuit.current(phase));
        }
        // The correction for a sensor's lead can take the ratio a little past 1.
        return loaded ? Math.max(-1, Math.min(1, watts / voltAmperes)) : Double.NaN;
    }
}
