package io.tsadc.analysis.internal.power;

import io.tsadc.hal.config.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Warns of a steady voltage that has been beyond a threshold since the run began, so that its event never ends. */
final class NominalCheck {
    private static final int CYCLES_TO_AGREE = 10;
    private static final int CYCLES_TO_WARN = 50;
    private static final double STEADY = 0.05;

    private final Inputs inputs;
    private final Thresholds thresholds;
    private final boolean[] agreed;
    private final double[] steadyVolts;
    private final int[] steadyCycles;

    NominalCheck(Inputs inputs, Thresholds thresholds) {
        this.inputs = inputs;
        this.thresholds = thresholds;
        agreed = new boolean[inputs.circuit.phases];
        steadyVolts = new double[agreed.length];
        steadyCycles = new int[agreed.length];
    }

    void check(Cycle cycle) {
        for (int phase = 0; phase < agreed.length; phase++) {
            double volts = Math.sqrt(cycle.meanSquare[phase]);
            if (!inputs.exceedsHum(phase, cycle.acSquare(phase))
                    || Math.abs(volts - steadyVolts[phase]) > STEADY * volts) {
                steadyCycles[phase] = 0;
            }
            // The figure then stays, so that the warning's text does not change with every cycle.
            if (steadyCycles[phase] <= CYCLES_TO_AGREE) {
                steadyVolts[phase] = volts;
            }
            steadyCycles[phase] = Math.min(CYCLES_TO_WARN, steadyCycles[phase] + 1);
            agreed[phase] |=
                    steadyCycles[phase] >= CYCLES_TO_AGREE && volts >= thresholds.dip() && volts <= thresholds.swell();
        }
    }

    void addTo(List<String> warnings) {
        for (int phase = 0; phase < agreed.length; phase++) {
            if (!agreed[phase] && steadyCycles[phase] == CYCLES_TO_WARN) {
                double volts = new BigDecimal(steadyVolts[phase], new MathContext(3)).doubleValue();
                warnings.add("l" + (phase + 1) + " measures " + Text.number(volts) + " V and has not been near nominal="
                        + Text.number(thresholds.nominal()) + " yet, so one endless "
                        + (volts < thresholds.nominal() ? "dip" : "swell")
                        + " hides the real ones; set nominal to the voltage "
                        + (inputs.circuit.wiring == Circuit.Wiring.DELTA
                                ? "between two phases"
                                : "from phase to neutral")
                        + ", or check the supply and the scale of " + inputs.name(phase));
                return;
            }
        }
    }
}
