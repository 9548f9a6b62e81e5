package io.tsadc.analysis.internal.power;

import io.tsadc.analysis.Channel;
import io.tsadc.analysis.internal.window.Column;
import io.tsadc.analysis.internal.window.JobWindow;
import io.tsadc.hal.config.Text;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The channels of one measurement: what brings each to volts or amperes, and how small a signal counts as absent. */
final class Inputs {
    private static final Pattern VOLTS = Pattern.compile("(?i)([mk]?)(?:v|volts?)(?: ?(?:ac|rms|~))?");
    private static final Pattern AMPERES = Pattern.compile("(?i)([mk]?)(?:a|amps?|amp[eè]res?)(?: ?(?:ac|rms|~))?");
    // A dead line picks up some hum from its neighbours. A small load is real, so currents are taken down to the noise.
    private static final double HUM_OF_SPAN = 0.002;
    private static final double CURRENT_FLOOR_CODES = 2;

    final Circuit circuit;
    private final Power power;
    private final double[] factors;
    private final double[] hum;
    private final double[] floors;

    Inputs(Power power) {
        this.power = power;
        circuit = power.circuit;
        factors = new double[circuit.signals];
        hum = new double[circuit.signals];
        floors = new double[circuit.signals];
        for (int input : circuit.inputs) {
            Matcher unit = unit(power.channel(input), circuit.isVoltage(input));
            String prefix = unit.matches() ? unit.group(1).toLowerCase(Locale.ROOT) : "";
            factors[input] = prefix.isEmpty() ? 1 : prefix.equals("k") ? 1e3 : 1e-3;
        }
    }

    static Optional<String> unitWarning(Channel channel, boolean voltage) {
        String wanted = voltage ? "V" : "A";
        return unit(channel, voltage).matches()
                ? Optional.empty()
                : Optional.of(channel.name() + " has the unit " + Text.quote(channel.unit()) + " and is read as "
                        + wanted + "; give it its sensor's scale and the unit " + wanted + " in channel.table");
    }

    private static Matcher unit(Channel channel, boolean voltage) {
        return (voltage ? VOLTS : AMPERES).matcher(channel.unit());
    }

    /** Takes the floors from the input ranges, which only a window tells. */
    void describe(JobWindow window) {
        double interruption =
                power.thresholds.isPresent() ? power.thresholds.get().interruption() : 0;
        for (int signal = 0; signal < circuit.signals; signal++) {
            int input = Integer.numberOfTrailingZeros(circuit.inputBits(signal));
            Column column = window.column(circuit.column(input));
            double code = column.unitsPerCode() * factors[input];
            hum[signal] = HUM_OF_SPAN
                    * code
                    * (column.range().highest() - column.range().lowest());
            floors[signal] =
                    circuit.isVoltage(signal) ? Math.max(interruption, hum[signal]) : CURRENT_FLOOR_CODES * code;
        }
    }

    /** The name of a signal's channel, or those of the channels that it is derived from. */
    String name(int signal) {
        return Arrays.stream(circuit.inputs)
                .filter(input -> (circuit.inputBits(signal) >> input & 1) != 0)
                .mapToObj(input -> power.channel(input).name())
                .collect(Collectors.joining(" or "));
    }

    /** Volts or amperes for each of the channel's own unit. */
    double factor(int input) {
        return factors[input];
    }

    boolean isPresent(int signal, double meanSquare) {
        return meanSquare > floors[signal] * floors[signal];
    }

    /** Whether it is more than an idle input picks up, whatever {@code nominal} says. */
    boolean exceedsHum(int signal, double meanSquare) {
        return meanSquare > hum[signal] * hum[signal];
    }

    /** Whether any voltage alternates, at whatever frequency. Without voltages, the currents stand in for them. */
    boolean alternates(Cycle cycle) {
        for (int phase = 0; phase < circuit.phases; phase++) {
            if (isPresent(phase, cycle.acSquare(phase))) {
                return true;
            }
        }
        return false;
    }
}
